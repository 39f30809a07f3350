import type {ModelRequest, OfferedTool} from '../wire/wire.js';

/** The tools and skills of a CLI, as one of its requests lists them. */
export class CliCapabilities {
  constructor(
    private readonly request: ModelRequest,
    readonly workDir: string,
  ) {}

  get tools(): OfferedTool[] {
    return this.request.tools;
  }

  /** All the text in which a CLI may list skills and deferred tools. */
  get text(): string {
    const {system, history, tools} = this.request;
    const userTexts = history.flatMap(({role, text}) => (role === 'user' ? text : []));
    return [system, ...userTexts, ...tools.map(({description}) => description)].join('\n');
  }

  findTool(...names: string[]): OfferedTool | undefined {
    return this.tools.find(({name}) => names.includes(name));
  }
}
