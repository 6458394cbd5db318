const { setTimeout: sleep } = require("node:timers/promises");

/** Milliseconds. It only ends a failing test. */
const patience = Number(process.env.LAM_TEST_PATIENCE ?? 60) * 1000;

/** Retries until the check stops throwing. */
async function eventually(check) {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(100);
    }
  }
}

module.exports = { eventually, patience };
