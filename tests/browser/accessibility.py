"""What axe finds wrong with a page."""

from axe_playwright_python.base import AXE_SCRIPT

# Axe reads the same few colours thousands of times on a page of working.
REMEMBER_COLOURS = """() => {
  const colour = axe.commons.color.Color.prototype;
  const [parse, known] = [colour.parseString, new Map()];
  colour.parseString = function (text) {
    if (!known.has(text)) {
      const { r, g, b, alpha } = parse.call(this, text);
      known.set(text, { r, g, b, alpha });
    }
    return Object.assign(this, known.get(text));
  };
}"""
# Only the faults are sent back: Playwright is slow to carry all that passed.
SERIOUS_FAULTS = """async () => {
  const { violations } = await axe.run({ resultTypes: ["violations"] });
  const serious = violations.filter((each) => ["serious", "critical"].includes(each.impact));
  return serious.map((each) => `${each.id}: ${each.nodes[0].html.slice(0, 200)}`);
}"""


def serious_faults(page):
    page.evaluate(AXE_SCRIPT)
    page.evaluate(REMEMBER_COLOURS)
    return page.evaluate(SERIOUS_FAULTS)
