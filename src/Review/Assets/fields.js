// The form's fields, and how typed or selected text becomes a value. A field is [key, label, type or choices, width].

export const events = ['cashInLieu', 'consolidation', 'bankruptcy', 'cashSettlement', 'merger', 'rights', 'distribution', 'reverseSplit',
  'split', 'stockDividend', 'cashDistribution', 'symbolChange', 'tenderOffer', 'settlementNotice', 'acceleration', 'other'];

export const memo = [
  ['number', 'Number', 'number'], ['date', 'Date', 'date'], ['issuer', 'Issuer', 'text', 'wide'], ['event', 'Event', events],
];

export const story = [
  ['ratio', 'Ratio', 'number'], ['cashPerShare', 'Cash per share', 'number'],
  ['recordDate', 'Record date', 'date'], ['payableDate', 'Payable date', 'date'], ['exDate', 'Ex-date', 'date'],
  ['anticipated', 'Anticipated', 'flag'], ['cancelled', 'Cancelled', 'flag'], ['update', 'Update', 'flag'], ['subject', 'Subject', 'text', 'full'],
];

export const adjustment = [
  ['product', 'Product', ['option', 'future']], ['effectiveDate', 'Effective', 'date'], ['multiplier', 'Multiplier', 'number'],
  ['contractMultiplier', 'Contracts ×', 'number'], ['strikeDivisor', 'Strike ÷', 'number'], ['strikeReduction', 'Strike −', 'number'],
  ['settlement', 'Settlement', ['', 'nscc', 'cash', 'brokerToBroker']], ['acceleratedExpiration', 'New expiration', 'date'],
];

export const notice = [
  ['kind', 'Kind', ['halt', 'noAutoExercise', 'exerciseRestricted', 'expirationPricing', 'tenderOffer', 'acceleration']],
  ['from', 'First day', 'date'], ['until', 'Last day', 'date'],
];

export const symbol = [['old', 'Old root', 'symbol'], ['new', 'New root', 'symbol']];
export const strike = [['old', 'Old strike', 'number'], ['new', 'New strike', 'number']];
export const series = [['right', 'Right', ['call', 'put']], ['expiration', 'Expiration', 'date'], ['strike', 'Strike', 'number']];
export const weight = [['symbol', 'Symbol', 'symbol'], ['weight', 'Weight', 'number']];

const quantity = [['quantity', 'Quantity', 'number'], ['symbol', 'Symbol', 'symbol']];
const byKind = {
  security: [...quantity, ['cusip', 'CUSIP', 'symbol'], ['allocation', 'Allocation %', 'number'], ['name', 'Name', 'text', 'wide'],
    ['securityType', 'Type', ['', 'common', 'ordinary', 'ads', 'preferred', 'fund', 'unit', 'warrant', 'right', 'other']],
    ['expires', 'Expires', 'date']],
  cashInLieu: quantity,
  cash: [['amount', 'Amount', 'number'], ['currency', 'Currency', 'symbol']],
  undetermined: [['text', 'Text', 'text', 'wide']],
};

export const deliverable = item => [['kind', 'Kind', Object.keys(byKind)], ...byKind[item.kind], ['note', 'Note', 'text'], ['delayed', 'Delayed', 'flag']];

export const words = key => ({ ads: 'ADS', nscc: 'NSCC' })[key] ?? key.replace(/[A-Z]/g, c => ` ${c.toLowerCase()}`).replace(/^./, c => c.toUpperCase());

const months = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

function isoDate(text) {
  const named = text.toLowerCase().match(/^([a-z]{3})[a-z]*\.? (\d{1,2}),? (\d{4})\W?$/);
  const [month, day, year] = named ? [months.indexOf(named[1]) + 1, named[2], named[3]] : text.match(/^(\d{1,2})[/-](\d{1,2})[/-](\d{4}|\d{2})\W?$/)?.slice(1) ?? [];
  return month ? `${year.padStart(4, '20')}-${String(month).padStart(2, '0')}-${day.padStart(2, '0')}` : text;
}

/** Numbers stay strings, so that no digit is lost on the way. Text that fits no form is passed on for the server to refuse. */
export function toValue(type, typed) {
  const text = typed.replace(/\s+/g, ' ').trim();
  if (!text) return null;
  if (type === 'number') return text.replace(/^#|^\\?\$|%$/g, '').replace(/(?<!^0),(?=\d{3}(\D|$))/g, '').replace(/^\./, '0.');
  if (type === 'symbol') return text.replace(/^[("]+|[)",:.]+$/g, '').toUpperCase();
  return type === 'date' ? isoDate(text) : text;
}
