"""Writes runtime/connect/protocol/descriptors.json: the names, numbers and types of the Spark Connect protocol.

They come from the descriptors in the installed PySpark. Run it only to move to another version of Spark:

    .peers/bin/python scripts/extract-protocol.py
"""

import json
from pathlib import Path

from google.protobuf import descriptor_pb2, json_format
from google.rpc import error_details_pb2, status_pb2
from pyspark.sql.connect.proto import base_pb2

OUTPUT = Path(__file__).parent.parent / "runtime/connect/protocol/descriptors.json"


def in_import_order(descriptors, found):
    for descriptor in descriptors:
        # The protobuf library brings the well-known types.
        if descriptor.name not in found and not descriptor.name.startswith("google/protobuf/"):
            in_import_order(descriptor.dependencies, found)
            found[descriptor.name] = descriptor
    return found.values()


def essentials(node):
    """Leaves out what follows from the rest, and every option but the one that marks a map."""
    if isinstance(node, list):
        return [essentials(item) for item in node]
    if not isinstance(node, dict):
        return node
    kept = {key: essentials(value) for key, value in node.items() if key not in ("jsonName", "options")}
    if kept.get("label") == descriptor_pb2.FieldDescriptorProto.LABEL_OPTIONAL:
        del kept["label"]
    if node.get("options", {}).get("mapEntry"):
        kept["options"] = {"mapEntry": True}
    return kept


def file_text(descriptor):
    """A line for each message, so that a change of version reads well as a diff."""
    proto = descriptor_pb2.FileDescriptorProto.FromString(descriptor.serialized_pb)
    described = essentials(json_format.MessageToDict(proto, use_integers_for_enums=True))
    messages = ",\n".join(json.dumps(message, separators=(",", ":")) for message in described.pop("messageType"))
    return json.dumps(described, separators=(",", ":"))[:-1] + ',"messageType":[\n' + messages + "]}"


roots = [base_pb2.DESCRIPTOR, status_pb2.DESCRIPTOR, error_details_pb2.DESCRIPTOR]
OUTPUT.write_text('{"file":[\n' + ",\n".join(map(file_text, in_import_order(roots, {}))) + "]}\n")
