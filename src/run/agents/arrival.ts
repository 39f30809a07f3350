import {existsSync} from 'node:fs';
import type {Harness, Launch} from '../../core/harness.js';
import type {InstalledSkill} from '../../core/observation.js';
import type {ModelRequest} from '../../gateway/wire/wire.js';
import {
  confirmSkills,
  describeDropped,
  describeUnsent,
  nameSome,
} from '../../harness/arrival/confirm-skills.js';
import {listExpectedSkills, type ExpectedSkill} from '../../harness/arrival/expected-skills.js';
import {findSkills} from '../../harness/arrival/find-skills.js';
import {isSameModel, pinnedModel} from '../../harness/arrival/model.js';
import {cliOf} from '../../harness/arrival/skill-faults.js';
import {readSkillList} from '../../harness/arrival/skill-list.js';
import type {ActivityRecorder} from '../../harness/recorder.js';

const MAX_ERRORS = 5;
const SLASH_COMMAND = /^\/([\w:.-]+)(?:\s|$)/;

type ArrivalContext = {
  harness: Harness;
  /** The config's own code starts the agent, and may change what it is given on purpose. */
  isAdapter: boolean;
  repositoryRoot: string;
};

/** Confirms, from what the CLI sends to the model, that a job's skills, model and commands reached its agent. */
export class Arrival {
  skills: InstalledSkill[] = [];
  private expected: ExpectedSkill[] = [];
  private hidden: ExpectedSkill[] = [];
  /** The skill whose triggering the scenario measures. */
  private triggered: ExpectedSkill | undefined;
  private readonly asked = new Set<string>();
  private firstModel: string | undefined;
  private turns = 0;
  /** The prompt that no request has carried yet. */
  private prompt: string | undefined;
  /** A hook's question to a model, unless no request with tools follows: then the agent has none. */
  private withoutTools: ModelRequest | undefined;

  constructor(
    private readonly launch: Launch,
    private readonly recorder: ActivityRecorder,
    private readonly context: ArrivalContext,
  ) {}

  /** Without a gateway, this is the one that the CLI names. */
  get models(): string[] {
    const {reportedModel} = this.recorder;
    return this.asked.size === 0 && reportedModel ? [reportedModel] : [...this.asked];
  }

  async beforeTurn(prompt: string): Promise<void> {
    this.prompt = prompt.trim();
    if (this.turns++ > 0) return;
    this.skills = await findSkills(this.launch);
    if (!this.context.harness.supports.skills) return;
    this.expected = await listExpectedSkills(this.launch, this.skills, this.context.repositoryRoot);
    const {measures} = this.launch.scenario;
    if (!measures || measures.question === 'help') return;
    this.triggered = this.expected.find(({names}) =>
      names.some((name) => `:${name}`.endsWith(`:${measures.skill}`)),
    );
    // The other skills are there only to compete, so a fault in one of them does not end the job.
    for (const skill of this.expected) skill.declared &&= skill === (this.triggered ?? skill);
  }

  /** Returns why the job must end. At the first request, that is before the agent has done anything. */
  onRequest(request: ModelRequest): string | undefined {
    if (request.side) return undefined;
    this.withoutTools = request.tools.length === 0 ? request : undefined;
    return this.withoutTools ? undefined : this.checkRequest(request);
  }

  /** Warns of what the first turn left unconfirmed. Throws if it shows that something did not arrive. */
  async afterTurn(): Promise<void> {
    const late = this.withoutTools && this.checkRequest(this.withoutTools);
    if (late) throw new Error(late);
    if (this.turns > 1) return;
    const {entry} = this.launch;
    // An adapter installs its skills only when it runs.
    if (this.context.isAdapter) this.skills = await findSkills(this.launch);
    for (const {name, names, hiddenBy} of this.hidden) {
      const {promptedSkills, toolCalls} = this.recorder;
      const loaded = [
        ...promptedSkills,
        ...toolCalls.map(({skill, outcome}) => outcome === 'ok' && skill),
      ];
      if (names.some((each) => loaded.includes(each))) continue;
      this.recorder.warn(
        `The skill "${name}" has \`${hiddenBy}\`, so ${entry.id} did not list it for the model, and nothing confirms that it was loaded.`,
      );
    }
    if (this.firstModel !== undefined) return;
    const objection = this.objectTo(this.checkWithoutGateway());
    if (objection) throw new Error(objection);
  }

  private checkRequest(request: ModelRequest): string | undefined {
    let errors: string[] = [];
    if (request.subagent === undefined) {
      const isFirst = this.firstModel === undefined;
      errors = [...this.checkModel(request), ...(isFirst ? this.checkSkills(request) : [])];
      this.checkCommand(request);
    }
    const objection = this.objectTo(errors);
    if (!objection && request.model) this.asked.add(request.model);
    return objection;
  }

  private checkModel({model, history}: ModelRequest): string[] {
    const {entry} = this.launch;
    const first = (this.firstModel ??= model);
    const pinned = pinnedModel(entry);
    if (pinned === undefined || this.asked.has(model) || isSameModel(pinned, model)) return [];
    const command = SLASH_COMMAND.exec(this.prompt ?? '')?.[1];
    if (command !== undefined && !this.carriesPrompt(history)) {
      this.recorder.warn(
        `/${command} names a model of its own, so "${model}" answered in place of "${pinned}".`,
      );
      return [];
    }
    if (model === first) return [describeOtherModel(entry.id, pinned, model)];
    if (!history.some(({role}) => role === 'model')) {
      this.asked.delete(first);
      return [
        `The model "${pinned}" gave no answer, and ${entry.id} turned to "${model}". Check the name, and remove any fallback model.`,
      ];
    }
    // A skill or a command may name a model of its own.
    this.recorder.warn(
      `${entry.id} began with the pinned model "${pinned}", and went on with "${model}".`,
    );
    return [];
  }

  private checkSkills({system, history, tools}: ModelRequest): string[] {
    if (this.expected.length === 0) return [];
    const {entry, executable} = this.launch;
    const texts = [
      system,
      ...history.map(({text}) => text),
      ...tools.map((tool) => tool.description),
    ];
    const list = readSkillList(texts);
    const {errors, warnings, hidden} = confirmSkills(entry.id, this.expected, list);
    // Another release may list its skills in a form that we do not know.
    const isPinned = executable?.version === this.context.harness.tool?.npm?.version;
    if (list.length === 0 && !isPinned) return this.checkUnseenSkills();
    if (this.triggered) warnings.push(...describeUnsent(entry.id, this.triggered, list));
    for (const warning of warnings) this.recorder.warn(warning);
    this.hidden = hidden;
    return errors;
  }

  private checkCommand({history}: ModelRequest): void {
    const name = SLASH_COMMAND.exec(this.prompt ?? '')?.[1];
    const isPlainText = name !== undefined && this.carriesPrompt(history);
    this.prompt = undefined;
    if (!isPlainText || existsSync(`/${name}`)) return;
    const {id} = this.launch.entry;
    const hint = {
      codex: ' A skill is named as $name there.',
      opencode: ' OpenCode runs no command from a prompt.',
      pi: ' A skill is named as /skill:name there.',
    }[cliOf(id)];
    this.recorder.warn(
      `The prompt starts with /${name}, which ${id} did not run as a command, so the model got it as plain text. Check its name.${hint ?? ''}`,
    );
  }

  /** A CLI puts the text of a command that it knows before the prompt, or in its place. Its own notes are in tags. */
  private carriesPrompt(history: ModelRequest['history']): boolean {
    const latest = history.slice(history.findLastIndex(({role}) => role === 'model') + 1);
    return latest.some(({text}) => {
      const at = `\n${text}\n`.indexOf(`\n${this.prompt}\n`);
      return at >= 0 && ['', '>'].includes(text.slice(0, at).trimEnd().slice(-1));
    });
  }

  private checkWithoutGateway(): string[] {
    const {entry} = this.launch;
    const {reportedModel} = this.recorder;
    const pinned = this.context.harness.supports.model ? pinnedModel(entry) : undefined;
    const errors = this.checkUnseenSkills();
    if (entry.flags?.['plugin-dir']) {
      this.recorder.warn(
        `${entry.id} does not show which plugins it loaded, so the one in \`plugin-dir\` is not confirmed.`,
      );
    }
    if (pinned === undefined || (reportedModel && isSameModel(pinned, reportedModel)))
      return errors;
    // Some CLIs report a title for people, which need not look like the model's id.
    const said = reportedModel ? `calls its model "${reportedModel}"` : 'does not name its model';
    this.recorder.warn(`${entry.id} ${said}, so "${pinned}" is not confirmed.`);
    return errors;
  }

  private checkUnseenSkills(): string[] {
    const {id} = this.launch.entry;
    const declared = this.expected.filter((skill) => skill.declared);
    const dropped = declared.filter(({faults}) => faults.length > 0);
    if (declared.length > 0 && dropped.length === 0) {
      this.recorder.warn(
        `${id} does not show which skills it offers to the model, so this is not confirmed: ${nameSome(declared.map(({name}) => name))}.`,
      );
    }
    return dropped.map((skill) => describeDropped(id, skill));
  }

  private objectTo(errors: string[]): string | undefined {
    if (errors.length === 0) return undefined;
    const more = errors.length > MAX_ERRORS ? [`And ${errors.length - MAX_ERRORS} more.`] : [];
    const message = [...errors.slice(0, MAX_ERRORS), ...more].join('\n');
    if (!this.context.isAdapter) return message;
    this.recorder.warn(message);
    return undefined;
  }
}

function describeOtherModel(cli: string, pinned: string, asked: string): string {
  return `${cli} asked for the model "${asked}" in place of "${pinned}". Pin "${asked}" to test that one, or remove any setting that replaces it.`;
}
