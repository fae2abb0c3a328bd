// The program that an element holds as its text.

export type Program = { source: string } | { message: string; hint: string };

/** What Markdown makes of a program's `_`, `*`, `#`, `>` and brackets, which are then gone from its text. */
const MARKDOWN_TAGS = /^(em|strong|del|a|h[1-6]|li|blockquote|table)$/;
const isName = (name: string): boolean => /^[a-z][\w:-]*$/.test(name);

/** `<plus || 2 :: a>` is to HTML a tag `plus`, with the attributes `||`, `2`, `::` and `a`. */
function isMisreadCode(child: Element): boolean {
  return child instanceof HTMLUnknownElement || ![child.localName, ...child.getAttributeNames()].every(isName);
}

/** Without the blank lines and the indentation that the HTML round it gave it. */
function dedented(text: string): string {
  const lines = text.replace(/^\s*\n/, "").trimEnd().split("\n");
  const margin = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => line.slice(margin)).join("\n");
}

export function programOf(element: Element): Program {
  const children = [...element.querySelectorAll("*")];
  const misread = children.find(isMisreadCode);
  if (misread) {
    return {
      message: `HTML has read “<${misread.localName.slice(0, 40)} …” as a tag, so part of the program is lost`,
      hint: "write &lt; for <, or use ⟨ and ⟩",
    };
  }
  const rewritten = children.find((child) => MARKDOWN_TAGS.test(child.localName));
  if (rewritten) {
    return {
      message: `the program has a <${rewritten.localName}> tag in it, so Markdown has probably rewritten it`,
      hint: "put <pre> round the element, as the code from Share does, and write &lt; for <",
    };
  }
  return { source: dedented(element.textContent) };
}
