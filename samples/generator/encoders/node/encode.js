// encode.js ENCODER LEVEL: standard input as a raw DEFLATE stream on standard output.
const [encoder, level] = [process.argv[2], Number(process.argv[3])];
const plain = require("fs").readFileSync(0);
const encoders = {
  node: () => require("zlib").deflateRawSync(plain, { level }),
  pako: () => require("pako").deflateRaw(plain, { level }),
  fflate: () => require("fflate").deflateSync(plain, { level }),
};
process.stdout.write(encoders[encoder]());
