// Numbers and names for people to read.

const formatter = (options) => new Intl.NumberFormat("en", options).format;

/** A time or a count, as it is. */
export const plain = formatter({ maximumSignificantDigits: 10 });
/** About three digits: 45.7, 1.23K, 890M. */
export const brief = formatter({ notation: "compact", maximumSignificantDigits: 3 });
/** For the ticks of an axis, which must stay apart. */
export const tickLabel = formatter({ notation: "compact", maximumSignificantDigits: 6 });
export const rate = formatter({ style: "percent", maximumSignificantDigits: 4 });
export const amount = formatter({
  maximumSignificantDigits: 4,
  maximumFractionDigits: 0,
  roundingPriority: "morePrecision",
});

const tenths = formatter({ style: "percent", minimumFractionDigits: 1 });

/** A share that is not 0 never reads as 0. */
export const percent = (share) => (share > 0 && share < 0.0005 ? "<0.1%" : tenths(share));
export const gapLabel = formatter({ style: "percent", maximumSignificantDigits: 2 });

/** Equal decimals for all values up to `largest`, so that they line up. */
export function alignedTo(largest) {
  const wanted = largest > 0 ? 4 - Math.floor(Math.log10(largest)) : 0;
  const decimals = Math.max(0, Math.min(wanted, largest >= 1 ? 2 : 12));
  return formatter({ minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

export const signed = (value, format) => (value < 0 ? "−" : value > 0 ? "+" : "") + format(Math.abs(value));

export const trend = (change) => (change < 0 ? "down" : change > 0 ? "up" : "");

export const capitalised = (word) => word[0].toUpperCase() + word.slice(1);

export const byName = new Intl.Collator("en", { numeric: true }).compare;

export const counted = (count, noun) => `${plain(count)} ${noun}${count === 1 ? "" : "s"}`;

/** Ids often differ only at their ends, so the middle goes. */
export function shortened(text, most) {
  const characters = [...text];
  if (characters.length <= most) return text;
  const tail = Math.floor((most - 1) / 2);
  return [...characters.slice(0, most - 1 - tail), "…", ...characters.slice(-tail)].join("");
}
