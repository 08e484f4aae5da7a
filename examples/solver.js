// An exact Partial Cover solver for small instances, to show what `partialcover test` expects.
//
//     partialcover test --format plain -- node examples/solver.js {}
//
// It reads the plain format and prints "cost C" and the chosen sets, or "infeasible".

const words = require("fs").readFileSync(process.argv[2] ?? 0, "utf8").trim().split(/\s+/);
let taken = 0;
const count = () => Number(words[taken++]);

// A number is an integer or a fraction, and may be too large for a double.
const fraction = () => {
  const [top, bottom = "1"] = words[taken++].split("/");
  return { top: BigInt(top), bottom: BigInt(bottom) };
};

const [elementCount, setCount, goal] = [count(), count(), fraction()];
const worths = Array.from({ length: elementCount }, fraction);
const sets = Array.from({ length: setCount }, () => ({
  price: fraction(),
  elements: Array.from({ length: count() }, () => count() - 1),
}));

// Over a common denominator, everything is an integer.
const numbers = [goal, ...worths, ...sets.map((set) => set.price)];
const unit = [...new Set(numbers.map((number) => number.bottom))].reduce((a, b) => a * b);
const whole = ({ top, bottom }) => top * (unit / bottom);
const target = whole(goal);

let best = null;

function search(next, chosen, covered, cost, profit) {
  if (best !== null && cost >= best.cost) return;
  if (profit >= target) {
    best = { cost, chosen };
  } else if (next < setCount) {
    const { price, elements } = sets[next];
    const fresh = elements.filter((element) => !covered.has(element));
    const gain = fresh.reduce((sum, element) => sum + whole(worths[element]), 0n);
    const more = new Set([...covered, ...fresh]);
    search(next + 1, [...chosen, next + 1], more, cost + whole(price), profit + gain);
    search(next + 1, chosen, covered, cost, profit);
  }
}

search(0, [], new Set(), 0n, 0n);
console.log(best === null ? "infeasible" : `cost ${best.cost}/${unit}\n${best.chosen.join(" ")}`);
