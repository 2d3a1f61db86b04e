import assert from "node:assert/strict";
import { test } from "node:test";
import { repairedHeader } from "../../../assets/player/export/avc.js";
import { EncoderError, Mp4Writer } from "../../../assets/player/export/mp4.js";

const bytes = (hex) => Uint8Array.from(Buffer.from(hex.replaceAll(" ", ""), "hex"));
// The header that Firefox 153 gave on Linux. SPS and PPS are the sets in its own first frame.
const [SPS, PPS] = ["6742c01fd9005005ba10000003001001e84800f1832480", "68cb8cb2"];
const FIREFOX = bytes(`0142c01f 03 01 0018 67${SPS} 01 0005 68${PPS}`);
const CORRECT = bytes(`0142c01f ff e1 0017 ${SPS} 01 0004 ${PPS}`);

test("Firefox's header is repaired", () => {
  assert.deepEqual(repairedHeader(FIREFOX), CORRECT);
});

test("a correct header stays as it is, even if its PPS begins with two equal bytes", () => {
  const equalBytes = bytes(`0142c01f ff e1 0017 ${SPS} 01 0004 6868ce38`);
  for (const header of [CORRECT, equalBytes])
    assert.deepEqual(repairedHeader(header.slice()), header);
});

/** An encoder that works, and gives Firefox's header. */
class Encoder {
  static isConfigSupported = async () => ({ supported: true });
  encodeQueueSize = 0;
  about = { decoderConfig: { description: FIREFOX } };
  constructor({ output }) {
    this.output = output;
  }
  configure() {}
  encode() {
    this.output({ byteLength: 1, type: "key", copyTo() {} }, this.about);
  }
  async flush() {}
}

/** Writes three frames, with some members of the encoder replaced. */
async function clip(changes = {}) {
  globalThis.VideoFrame = class {
    constructor(_canvas, { timestamp }) {
      this.timestamp = timestamp;
    }
    close() {}
  };
  globalThis.VideoEncoder = class extends Encoder {
    constructor(callbacks) {
      super(callbacks);
      Object.assign(this, changes);
    }
  };
  const writer = await Mp4Writer.open({ width: 16, height: 16 });
  for (let frame = 0; frame < 3; frame++) await writer.add(null);
  return writer.finish();
}

test("the file holds the repaired header", async () => {
  const file = Buffer.from(await (await clip()).arrayBuffer());
  assert.ok(file.includes(Buffer.concat([Buffer.from("avcC"), CORRECT])));
});

const fail = () => {
  throw new Error("It failed.");
};
/** An `encode` that works for the first frame, and does something else for the others. */
const afterOneFrame = (instead) =>
  function encode({ timestamp }) {
    return timestamp ? instead() : Encoder.prototype.encode.call(this);
  };
const FAILURES = {
  "fails when it is configured": { configure: fail },
  "fails in the middle": { encode: afterOneFrame(fail) },
  "fails when it is flushed": { flush: async () => fail() },
  "gives no output": { encode() {} },
  "gives only some frames": { encode: afterOneFrame(() => {}) },
  "gives no header": { about: {} },
  "never takes its frames": { encodeQueueSize: 9 },
  "never ends its flush": { flush: () => new Promise(() => {}) },
};
for (const [name, changes] of Object.entries(FAILURES)) {
  test(`an encoder that ${name} is reported`, async ({ mock }) => {
    let now = 0;
    mock.method(Date, "now", () => {
      now += 5000;
      return now;
    });
    await assert.rejects(clip(changes), EncoderError);
  });
}
