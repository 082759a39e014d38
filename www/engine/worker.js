// A worker's script. Its first message is the wasm; each later one is a job.

import { initSync } from "#core";
import { messageOf } from "../../js/common/errors.js";
import { finishJob } from "../../js/engine/jobs.js";

self.onmessage = ({ data: bytes }) => {
  initSync({ module: bytes });
  self.onmessage = ({ data: { name, input } }) => {
    try {
      self.postMessage({ output: finishJob(name, input) });
    } catch (error) {
      self.postMessage({ error: messageOf(error) });
    }
  };
  self.postMessage({});
};
