-- modes: default unoptimized

SELECT hex(encode('é😀', 'UTF-16')), hex(encode('é😀', 'utf-16le')), hex(encode('é', 'UTF-16BE')),
  hex(encode('é', 'UTF-32')), hex(encode('é', 'iso-8859-1')), hex(encode('', 'UTF-16')), hex(encode(x'FF', 'utf-8'));
--> struct<hex(encode(é😀, UTF-16)):string,hex(encode(é😀, utf-16le)):string,hex(encode(é, UTF-16BE)):string,hex(encode(é, UTF-32)):string,hex(encode(é, iso-8859-1)):string,hex(encode(, UTF-16)):string,hex(encode(X'FF', utf-8)):string>
--| FEFF00E9D83DDE00 | E9003DD800DE | 00E9 | 000000E9 | E9 |  | EFBFBD |
SELECT decode(x'FFFEE900', 'UTF-16'), decode(x'00E9', 'UTF-16'), decode(x'E9', 'ISO-8859-1'),
  decode(x'FFFE0000E9000000', 'UTF-32'), length(decode(x'FEFF00E9', 'UTF-16BE')), decode('abc', 'us-ascii');
--> struct<decode(X'FFFEE900', UTF-16):string,decode(X'00E9', UTF-16):string,decode(X'E9', ISO-8859-1):string,decode(X'FFFE0000E9000000', UTF-32):string,length(decode(X'FEFF00E9', UTF-16BE)):int,decode(abc, us-ascii):string>
--| é | é | é | é | 2 | abc |
SELECT decode(x'FF', 'UTF-8');
--> error MALFORMED_CHARACTER_CODING
SELECT decode(x'D800', 'UTF-16BE');
--> error MALFORMED_CHARACTER_CODING
SELECT decode(x'00', 'UTF-16');
--> error MALFORMED_CHARACTER_CODING
SELECT encode('€', 'ISO-8859-1');
--> error MALFORMED_CHARACTER_CODING
SELECT encode('a', 'utf8');
--> error INVALID_PARAMETER_VALUE
SELECT decode(2, 1, 'a', 2.0, 'b'), decode('x', 'y', 1, 2.5), decode(NULL, 1, 'a', 'other');
--> struct<decode(2, 1, a, 2.0, b):string,decode(x, y, 1, 2.5):decimal(11,1),decode(NULL, 1, a, other):string>
--| b | 2.5 | other |
SELECT base64(repeat('ab', 40)), base64(''), base64(repeat('a', 57)), hex(unbase64('QU J\nD')), hex(unbase64('QQ')),
  hex(unbase64('Q?Q==')), hex(unbase64('_-QUI'));
--> struct<base64(repeat(ab, 40)):string,base64():string,base64(repeat(a, 57)):string,hex(unbase64(QU J\u{a}D)):string,hex(unbase64(QQ)):string,hex(unbase64(Q?Q==)):string,hex(unbase64(_-QUI)):string>
--| YWJhYmFiYWJhYmFiYWJhYmFiYWJhYmFiYWJhYmFiYWJhYmFiYWJhYmFiYWJhYmFiYWJhYmFiYWJh\u{d}\u{a}YmFiYWJhYmFiYWJhYmFiYWJhYmFiYWI= |  | YWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFh | 414243 | 41 | 41 | 4142 |
SELECT unbase64('Q');
--> error *
SELECT unbase64('QQ=');
--> error *
SELECT unbase64('QQ==QQ');
--> error *
SELECT unbase64('QUJD=');
--> error *
SELECT to_binary('a', 'rot13');
--> error DATATYPE_MISMATCH
SELECT to_binary('a', 1);
--> error DATATYPE_MISMATCH
SELECT to_binary('a', format) FROM VALUES ('hex') AS t(format);
--> error DATATYPE_MISMATCH
SELECT try_to_binary('a', format) FROM VALUES ('hex') AS t(format);
--> error DATATYPE_MISMATCH
SELECT try_to_binary('a', 'rot13');
--> struct<try_to_binary(a, rot13):binary>
--| NULL |
SELECT md5('é'), sha1(''), sha2('a', 0), sha2('a', 224), sha2('a', 384), sha2('a', 512), sha2('a', 1), crc32('é'),
  crc32(x'');
--> struct<md5(é):string,sha1():string,sha2(a, 0):string,sha2(a, 224):string,sha2(a, 384):string,sha2(a, 512):string,sha2(a, 1):string,crc32(é):bigint,crc32(X''):bigint>
--| 66ddcd97cfdeabb2f6fb8a999b4bc76f | da39a3ee5e6b4b0d3255bfef95601890afd80709 | ca978112ca1bbdcafac231b39a23dc4da786eff8147c4e72b9807785afee48bb | abd37534c7d9a2efb9465de931cd7055ffdb8879563ae98078d6d6d5 | 54a59b9f22b0b80880d8427e548b7c23abd873486e1f035dce9cd697e85175033caa88e6d57bc35efae0b5afd3145f31 | 1f40fc92da241694750979ee6cf582f2d5d7d28e18335de05abc54d0560e0f5302860c652bf08d560252aa5e74210546f369fbbbce8c12cfc7957b2652fe9a75 | NULL | 235179326 | 0 |
SELECT md5(1);
--> error DATATYPE_MISMATCH
SELECT hex(aes_encrypt('ember', '0123456789abcdef', 'ecb')),
  hex(aes_encrypt('ember', '0123456789abcdef01234567', 'GCM', 'NONE', x'000102030405060708090A0B', 'extra')),
  hex(aes_encrypt('', '0123456789abcdef', 'CBC', 'PKCS', unhex(repeat('01', 16))));
--> struct<hex(aes_encrypt(ember, 0123456789abcdef, ecb, DEFAULT, , )):string,hex(aes_encrypt(ember, 0123456789abcdef01234567, GCM, NONE, X'000102030405060708090A0B', extra)):string,hex(aes_encrypt(, 0123456789abcdef, CBC, PKCS, unhex(repeat(01, 16)), )):string>
--| F32DDB22321F60545737A4F9499C1275 | 000102030405060708090A0BCA76C056EB33803C29C4BE376815288CCF612D7198 | 01010101010101010101010101010101E8D7479979CD1C55FC4588D20F63427F |
SELECT aes_decrypt(aes_encrypt('ember', '0123456789abcdef'), '0123456789abcdef'),
  try_aes_decrypt(x'00', '0123456789abcdef'), try_aes_decrypt(x'00', 'short');
--> struct<aes_decrypt(aes_encrypt(ember, 0123456789abcdef, GCM, DEFAULT, , ), 0123456789abcdef, GCM, DEFAULT, ):binary,try_aes_decrypt(X'00', 0123456789abcdef, GCM, DEFAULT, ):binary,try_aes_decrypt(X'00', short, GCM, DEFAULT, ):binary>
--| ember | NULL | NULL |
SELECT aes_encrypt('a', 'short');
--> error INVALID_PARAMETER_VALUE
SELECT aes_encrypt('a', '0123456789abcdef', 'CTR');
--> error UNSUPPORTED_FEATURE
SELECT aes_encrypt('a', '0123456789abcdef', 'GCM', 'PKCS');
--> error UNSUPPORTED_FEATURE
SELECT aes_encrypt('a', '0123456789abcdef', 'ECB', 'PKCS', x'00');
--> error UNSUPPORTED_FEATURE
SELECT aes_encrypt('a', '0123456789abcdef', 'CBC', 'PKCS', x'00');
--> error INVALID_PARAMETER_VALUE
SELECT aes_encrypt('a', '0123456789abcdef', 'CBC', 'PKCS', '', 'extra');
--> error UNSUPPORTED_FEATURE
SELECT aes_decrypt(unhex(repeat('00', 40)), '0123456789abcdef');
--> error INVALID_PARAMETER_VALUE
SELECT hex(to_binary('QUI', 'BASE64')), hex(to_binary('a', 'utf-8')), hex(to_binary('F')), try_to_binary('zz'),
  hex(try_to_binary('QQ= =', 'base64')), hex(try_to_binary('QQ== ', 'base64')), hex(try_to_binary('QQ ==', 'base64')),
  hex(try_to_binary('QQ=', 'base64')), hex(try_to_binary('QUI=\n', 'base64'));
--> struct<hex(to_binary(QUI, BASE64)):string,hex(to_binary(a, utf-8)):string,hex(to_binary(F)):string,try_to_binary(zz):binary,hex(try_to_binary(QQ= =, base64)):string,hex(try_to_binary(QQ== , base64)):string,hex(try_to_binary(QQ ==, base64)):string,hex(try_to_binary(QQ=, base64)):string,hex(try_to_binary(QUI=\u{a}, base64)):string>
--| 4142 | 61 | 0F | NULL | NULL | NULL | 41 | NULL | NULL |
