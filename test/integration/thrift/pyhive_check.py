"""Prints what PyHive sees, as JSON. The arguments are the port, the password and a query that never ends."""
import json
import sys

from pyhive import hive
from TCLIService.ttypes import TOperationState

port, password, endless = sys.argv[1:]
connection = hive.connect("127.0.0.1", int(port), database="shop", username="ada", password=password, auth="CUSTOM")
cursor = connection.cursor(arraysize=10000)
seen = {}

cursor.execute("SHOW TABLES")
seen["tables"] = [name for _, name, _ in cursor.fetchall()]

cursor.execute("SELECT * FROM every_type ORDER BY c0 NULLS LAST")
values, nulls = cursor.fetchall()
seen["values"] = [f"{column[1]} {value!r}" for column, value in zip(cursor.description, values)]
seen["nulls"] = nulls.count(None)

cursor.execute("SELECT id, string(id) FROM range(1000000)")
seen["rowsInOrder"] = sum(row == (position, str(position)) for position, row in enumerate(cursor))

cursor.execute(endless, async_=True)
states = [cursor.poll().operationState]
cursor.cancel()
states.append(cursor.poll().operationState)
seen["states"] = [TOperationState._VALUES_TO_NAMES[state] for state in states]

try:
    cursor.execute("SELECT * FROM missing")
except hive.OperationalError as error:
    seen["sqlState"] = error.args[0].status.sqlState

connection.close()
print(json.dumps(seen))
