import type {Report, Results} from '../../core/report.js';
import {buildAnnotations} from '../../report/annotations.js';
import {whyNoArtifacts, uploadErrors, uploadResults} from '../storage/artifacts.js';
import {storeBaseline} from '../storage/baseline-cache.js';
import {afterAbort} from '../../lib/abort.js';
import {CheckRun} from './check-run.js';
import {publishComment} from './comment.js';
import {logFault} from '../api/faults.js';
import {writeSummary} from './job-summary.js';
import {logAnnotations, logReport} from '../log/log-report.js';
import type {ActionContext} from '../action-context.js';
import type {ReportTarget} from '../event/report-target.js';

export type Published = {artifactUrl?: string; uploadFailed?: boolean};

/** Publishes a report everywhere that `context.role` calls for. It never throws. */
export class Publisher {
  private readonly check: CheckRun | undefined;

  /** Opens the check run, without waiting for it. */
  constructor(
    private readonly context: ActionContext,
    private readonly target: ReportTarget,
  ) {
    const {api, inputs, log} = context;
    if (!this.givesVerdict) return;
    if (api && inputs.check) this.check = new CheckRun(context, api, target.commit);
    if (!api && (inputs.check || inputs.comment !== 'never')) {
      log.warn('There will be no check run or comment: the input "github-token" is empty.');
    }
  }

  async publish({report, dir}: Results): Promise<Published> {
    const {context} = this;
    await this.attempt('print the report', () => logReport(context.log, report));
    if (context.role === 'shard') return this.upload(report, dir);

    // Upload first, so that the summary, check and comment can link to the artifact. After a
    // cancellation only seconds are left, so the upload goes last.
    const uploading = context.signal.aborted ? undefined : this.upload(report, dir);
    const {artifactUrl} = (await Promise.race([afterAbort(context.signal, 0), uploading])) ?? {};
    await this.attempt('write the job summary', () => writeSummary(context, report, artifactUrl));
    const [unshown] = await Promise.all([
      this.attempt('annotate', () => {
        const annotations = buildAnnotations(report);
        return this.check?.complete(report, annotations, artifactUrl) ?? annotations;
      }),
      this.comment(report, artifactUrl),
      this.givesVerdict &&
        this.attempt('store the baseline', () => storeBaseline(context, this.target, report)),
    ]);
    logAnnotations(context.log, unshown ?? []);
    return uploading ?? this.upload(report, dir);
  }

  private get givesVerdict(): boolean {
    return this.context.role === 'run' || this.context.role === 'merge';
  }

  private async upload(report: Report, dir: string | undefined): Promise<Published> {
    const {context} = this;
    if (!context.inputs.upload) return {};
    // Without `run.shard`, a merge would take this shard's results for a whole run.
    const hasNoResults = context.role === 'plan' || (context.role === 'shard' && !report.run.shard);
    if (hasNoResults && report.conclusion === 'failure' && !whyNoArtifacts(context)) {
      await this.attempt('upload the errors', () => uploadErrors(context, report));
    }
    if (hasNoResults || dir === undefined) return {};
    try {
      const reason = whyNoArtifacts(context);
      if (!reason) return {artifactUrl: await uploadResults(context, report, dir)};
      context.log.info(`The results are not uploaded: ${reason}. They are in ${dir}.`);
      return {};
    } catch (error) {
      logFault(context, 'upload the results', error);
      return {uploadFailed: true};
    }
  }

  private async comment(report: Report, artifactUrl: string | undefined): Promise<void> {
    const {context, target} = this;
    const {api, inputs} = context;
    if (!this.givesVerdict || !api || inputs.comment === 'never') return;
    await this.attempt(
      'comment on the pull request',
      () => publishComment(context, api, target, report, artifactUrl),
      'pull-requests: write',
    );
  }

  private async attempt<T>(
    task: string,
    act: () => T | Promise<T>,
    permission?: string,
  ): Promise<T | undefined> {
    try {
      return await act();
    } catch (error) {
      logFault(this.context, task, error, permission);
      return undefined;
    }
  }
}
