#include "html/markup.hpp"

#include "pddl/read/decode.hpp"
#include "support/format.hpp"

namespace snapcheck::html {
namespace {

constexpr std::string_view style = R"css(
:root { color-scheme: light dark; --ink: #1c2430; --soft: #5d6878; --paper: #fff; --panel: #f4f6f9;
  --line: #d9dee6; --bar: #3d74c4; --good: #1d7a46; --bad: #c42b2b; --fair: #a35c00; --label: min(34vw, 22rem); }
@media (prefers-color-scheme: dark) { :root { --ink: #e3e8ef; --soft: #9aa5b5; --paper: #14181e;
  --panel: #1e242d; --line: #343d4a; --bar: #6a9ce4; --good: #4fbf80; --bad: #f07070; --fair: #e0a040; } }
* { box-sizing: border-box; }
body { font: 15px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper);
  max-width: 76rem; margin: 0 auto; padding: 1rem; overflow-wrap: anywhere; }
h1 { font-size: 1.5rem; } h2 { font-size: 1.2rem; margin-top: 2rem; }
h3, h4 { font-size: 1rem; margin: .8rem 0 .3rem; }
a { color: var(--bar); } .good { color: var(--good); } .bad { color: var(--bad); }
.soft { color: var(--soft); font-size: .85rem; font-weight: normal; }
pre, code, .timeline { font: 12px/1.5 ui-monospace, "DejaVu Sans Mono", monospace; }
pre { background: var(--panel); padding: .6rem; margin: 0; border-radius: 4px; white-space: pre-wrap; }
table { border-collapse: collapse; margin: .5rem 0; }
td, th { text-align: left; padding: .2rem .8rem .2rem 0; border-bottom: 1px solid var(--line);
  vertical-align: top; overflow-wrap: break-word; }
.wide { overflow-x: auto; }
.columns { display: grid; gap: .5rem 1.5rem; align-items: start;
  grid-template-columns: repeat(auto-fit, minmax(min(20rem, 100%), 1fr)); }
.finding { border: 1px solid var(--line); border-radius: 6px; padding: 0 1rem 1rem; margin: 1rem 0; }
.share { display: grid; grid-template-columns: 11rem 1fr 3.6rem; gap: .5rem; align-items: center;
  font-size: .85rem; }
.share i { height: .7rem; background: var(--bar); min-width: 1px; }
.share span:last-child { text-align: right; }
.timeline { border: 1px solid var(--line); border-radius: 4px; max-height: 65vh; overflow: auto; }
.row { display: grid; grid-template-columns: var(--label) 1fr; height: 20px; scroll-margin: 30vh; }
.row:hover { background: var(--panel); }
.row > span { overflow: hidden; white-space: nowrap; text-overflow: ellipsis; padding: 0 .4rem; }
.track { position: relative; margin: 0 2.2rem 0 1rem; }
.track > * { position: absolute; top: 3px; height: 14px; font-style: normal; white-space: nowrap; }
.failed .track::after { content: ""; position: absolute; left: var(--failure); top: 0; bottom: 0;
  border-left: 2px solid var(--bad); margin-left: -1px; pointer-events: none; }
.step { background: var(--bar); min-width: 3px; border-radius: 2px; }
.instant { background: var(--bar); width: 10px; height: 10px; top: 5px; margin-left: -5px; rotate: 45deg; }
.unreached { opacity: .4; }
.blamed > span { color: var(--bad); font-weight: bold; } .blamed i { background: var(--bad); }
.violated > span { color: var(--fair); } .violated i { background: var(--fair); }
.world i { background: var(--soft); }
.graph { height: 76px; border-top: 1px solid var(--line); }
.graph > span { white-space: normal; }
.graph svg { left: 0; top: 0; width: 100%; height: 100%; overflow: visible; }
.graph path { fill: none; stroke: var(--bar); stroke-width: 2; stroke-linejoin: round; vector-effect: non-scaling-stroke; }
.graph .bound { stroke: var(--bad); stroke-width: 1.5; stroke-dasharray: 5 3; }
.graph i { right: 95%; color: var(--soft); font-size: 11px; line-height: 14px; }
.graph .high { top: 0; } .graph .low { top: auto; bottom: 0; }
.axis, .states { position: sticky; z-index: 1; background: var(--panel); }
.axis { top: 0; border-bottom: 1px solid var(--line); }
.axis i { border-left: 1px solid var(--soft); padding-left: 3px; line-height: 14px; }
.states { bottom: 0; border-top: 1px solid var(--line); }
.states i { overflow: hidden; text-overflow: ellipsis; line-height: 14px; font-size: 11px; text-indent: 3px;
  border-left: 1px solid var(--soft); background: var(--line); }
.states .true { background: var(--good); color: var(--paper); }
.states .false { background: none; color: var(--soft); box-shadow: inset 0 -1px var(--soft); }
@media (max-width: 40rem) { .axis .minor { display: none; } }
)css";

}  // namespace

std::string escaped(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const auto [code, length] = first_character(bytes);
    bytes.remove_prefix(length);
    // XML has no way to write these at all.
    const bool is_barred =
        (code < ' ' && code != '\n' && code != '\t') || code == 0xFFFE || code == 0xFFFF;
    switch (code) {
      case '&': text += "&amp;"; break;
      case '<': text += "&lt;"; break;
      case '>': text += "&gt;"; break;
      case '"': text += "&quot;"; break;
      case '\'': text += "&#39;"; break;
      default: append_utf8(text, is_barred ? U'\uFFFD' : code);
    }
  }
  return text;
}

std::string page(std::string_view title, std::string_view body) {
  return formatted(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{}</title><style>{}</style></head>
<body>
{}</body></html>
)",
                   escaped(title), style, body);
}

}  // namespace snapcheck::html
