import { editDistance } from './edit-distance.js';

/** The cost of a comparison grows with the product of the lengths. */
const COMPARED_LENGTH = 100;

/** The candidates that are closest in spelling to a name that was not found, the closest first. */
export function nearestNames(name: string, candidates: Iterable<string>, count = 3): string[] {
  const wanted = name.slice(0, COMPARED_LENGTH).toLowerCase();
  return [...new Set(candidates)]
    .map((candidate) => ({
      candidate,
      distance: editDistance(wanted, candidate.slice(0, COMPARED_LENGTH).toLowerCase()),
    }))
    .sort((left, right) => left.distance - right.distance)
    .slice(0, count)
    .map(({ candidate }) => candidate);
}

/** A sentence, with a space before it, that offers the nearest names. Empty when there is no candidate. */
export function suggestion(name: string, candidates: Iterable<string>): string {
  const nearest = nearestNames(name, candidates);
  return nearest.length === 0 ? '' : ` The nearest names are: ${nearest.join(', ')}.`;
}
