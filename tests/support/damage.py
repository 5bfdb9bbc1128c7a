"""Seeded mistakes in the text of a task or a plan, of the kinds that people and models make."""

import re

ALIEN = "alien"  # An object that fits no argument of a declared type.


def parse(text):
    """Nested lists of words."""
    stack = [[]]
    for word in re.findall(r"[()]|[^\s()]+", re.sub(r";.*", "", text.lower())):
        if word == "(":
            stack.append([])
        elif word == ")":
            stack[-2].append(stack.pop())
        else:
            stack[-1].append(word)
    return stack[0][0]


def unparse(tree):
    return tree if isinstance(tree, str) else f"({' '.join(map(unparse, tree))})\n"


def lists_in(tree):
    if not isinstance(tree, str):
        yield tree
        for part in tree:
            yield from lists_in(part)


def sections(tree, *keys):
    return [part for part in tree[2:] if part[0] in keys]


def add_alien(domain):
    """Only if the domain has types."""
    for types in sections(domain, ":types")[:1]:
        types[1:1] = ["outer-space", "-", "object"]
        if not sections(domain, ":constants"):
            domain.insert(domain.index(types) + 1, [":constants"])
        sections(domain, ":constants")[0][1:1] = [ALIEN, "-", "outer-space"]


def replace_argument(word):
    def edit(words, dice):
        if len(words) > 1:
            words[dice.randrange(1, len(words))] = word

    return edit


# Each edits the words of an atom, a fluent or a step, if they allow for it.
MISUSES = {
    "unknown name": lambda words, _: words.__setitem__(0, "nonesuch"),
    "unknown object": replace_argument("nobody"),
    "unknown variable": replace_argument("?nobody"),
    "wrong type": replace_argument(ALIEN),
    "too few arguments": lambda words, _: len(words) > 1 and words.pop(),
    "too many arguments": lambda words, _: len(words) > 1 and words.append(words[-1]),
}


def misuse(tree, domain, kind, dice):
    """The file's text with one atom or fluent misused, in a section that is chosen first."""
    declared = {
        each[0]
        for section in sections(domain, ":predicates", ":functions")
        for each in section[1:]
        if isinstance(each, list)
    }
    uses = {}
    for section in tree[2:]:
        for words in lists_in(section) if section[0] not in (":predicates", ":functions") else ():
            if words and all(isinstance(word, str) for word in words) and words[0] in declared:
                uses.setdefault(section[0], []).append(words)
    if not uses:
        return unparse(tree)
    words = dice.choice(uses[dice.choice(sorted(uses))])
    before = list(words)
    MISUSES[kind](words, dice)
    text = unparse(tree)
    words[:] = before
    return text


def at_random(pattern, replacement):
    def edit(text, dice):
        places = list(re.finditer(pattern, text))
        if not places:
            return text
        place = dice.choice(places)
        return text[: place.start()] + place.expand(replacement) + text[place.end() :]

    return edit


SLIPS = {
    "lost opening": at_random(r"\(", " "),
    "lost closing": at_random(r"\)", " "),
    "extra closing": at_random(r"\)", "))"),
    "misspelt keyword": at_random(r"(:[a-z-]+)", r"\1x"),
    "cut short": lambda text, dice: text[: dice.randrange(len(text) + 1)],
}


def bad_step(plan, kind, dice):
    def edit(found):
        words = found[1].split()
        MISUSES[kind](words, dice)
        return f"({' '.join(words)})"

    lines = plan.splitlines()
    if lines:
        line = dice.randrange(len(lines))
        lines[line] = re.sub(r"\(([^()]*)\)", edit, lines[line], count=1)
    return "".join(f"{line}\n" for line in lines)
