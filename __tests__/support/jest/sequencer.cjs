const Sequencer = require('@jest/test-sequencer').default;

const SLOWEST_FIRST = [/e2e\/verdicts\//, /\/(e2e|harness)\//, /./];
const rank = ({path}) => SLOWEST_FIRST.findIndex((pattern) => pattern.test(path));

/** On a new machine Jest goes by file size, and would leave one core idle while a short, slow file runs last. */
module.exports = class extends Sequencer {
  sort(tests) {
    return super.sort(tests).sort((a, b) => rank(a) - rank(b));
  }
};
