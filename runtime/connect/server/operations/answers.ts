// The relations that stand for an action: what they give is computed at once, and is a small table.
import { arrayType, DOUBLE, STRING, structField } from '../../../../compiler/types/data-type.js';
import type { DataType } from '../../../../compiler/types/data-type.js';
import type { Value } from '../../../../compiler/types/value.js';
import { CommandResult } from '../../../api/commands/result.js';
import { shownCells } from '../../../api/frame/show.js';
import type { Result } from '../../../api/session/analysis.js';
import type { Query } from '../../../api/session/query.js';
import { cutCell } from '../../../api/text/table.js';
import type * as proto from '../../protocol/messages.js';
import type { Translation } from '../plans/translation.js';
import { askCatalog } from './catalog.js';

export async function resultOf(relation: proto.Relation, translation: Translation): Promise<Result> {
  const { relType: asked } = relation;
  const { signal } = translation;
  switch (asked.case) {
    case 'catalog':
      return askCatalog(asked.value, translation.session.spark);
    case 'showString': {
      const { input, numRows, truncate, vertical } = asked.value;
      const options = { rows: Math.max(0, numRows), truncate: Math.max(0, truncate), vertical, signal };
      return oneValue('show_string', STRING, await translation.frame(input).showString(options));
    }
    case 'htmlString':
      return oneValue(
        'html_string',
        STRING,
        await htmlString(translation.frame(asked.value.input).query, asked.value, signal),
      );
    case 'cov': {
      const { input, col1, col2 } = asked.value;
      return oneValue('cov', DOUBLE, await translation.frame(input).stat.cov(col1, col2, signal));
    }
    case 'corr': {
      const { input, col1, col2, method } = asked.value;
      return oneValue(
        'corr',
        DOUBLE,
        await translation.frame(input).stat.corr(col1, col2, method as 'pearson', signal),
      );
    }
    case 'approxQuantile': {
      const { input, cols, probabilities, relativeError } = asked.value;
      const quantiles = await translation.frame(input).stat.approxQuantile(cols, probabilities, relativeError, signal);
      return oneValue('approx_quantile', arrayType(arrayType(DOUBLE, false), false), quantiles);
    }
    default:
      return translation.frame(relation).query.result();
  }
}

function oneValue(name: string, type: DataType, value: Value): Result {
  return new CommandResult([structField(name, type, false)], [[value]]);
}

const HTML_ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** The table that a notebook shows. */
async function htmlString(query: Query, { numRows, truncate }: proto.HtmlString, signal: AbortSignal): Promise<string> {
  const { names, rows, footer } = await shownCells(query, Math.max(0, numRows), signal);
  const line = (tag: string, cells: readonly string[], limit: number): string => {
    const texts = cells.map((cell) => cutCell(cell, limit).replace(/[&<>"]/g, (sign) => HTML_ESCAPES[sign]));
    return `<tr>${texts.map((text) => `<${tag}>${text}</${tag}>`).join('')}</tr>\n`;
  };
  const body = rows.map((row) => line('td', row, truncate)).join('');
  return `<table border='1'>\n${line('th', names, 0)}${body}</table>\n${footer}`;
}
