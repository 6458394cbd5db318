// Both dialects that the ABS deadlock analyser prints: 2013 with `{ … }`, and 2017 with `< …, … >`.

const separated = (separator, rule) => optional(seq(rule, repeat(seq(separator, rule))));

module.exports = grammar({
  name: "abs_contracts",

  extras: ($) => [/[\s\p{White_Space}\u200B\uFEFF]/, $.comment],

  rules: {
    source_file: ($) => repeat($.entry),

    entry: ($) =>
      seq(
        field("name", $.string),
        ":",
        choice(
          seq(field("header", $.interface), field("body", choice($.block, $.couple))),
          seq("MAIN", "method", field("body", $.couple)),
          field("body", $._sequence),
        ),
      ),
    block: ($) => seq("{", $._sequence, "}"),
    couple: ($) => seq("<", field("present", $._sequence), ",", field("future", $._sequence), ">"),

    interface: ($) =>
      seq(field("receiver", $._record), field("arguments", $.arguments), "->", field("result", $._record)),
    arguments: ($) => seq("(", separated(",", $._record), ")"),

    _record: ($) => choice($.name, $.object, $.future),
    object: ($) => seq(field("cog", $.name), "[", separated(";", $.field), "]"),
    field: ($) => seq(field("name", $.identifier), ":", field("value", $._record)),
    future: ($) => seq(field("cog", $.name), "~>", field("value", $._record)),

    _sequence: ($) => choice($.sequence, $._element),
    sequence: ($) => seq($._element, repeat1(seq(";", $._element))),
    _element: ($) => choice($.zero, $.wait, $.async_call, $.sync_call, $.union, $.parallel),

    zero: () => "0",
    wait: ($) => seq("(", field("from", $.name), ",", field("to", $.name), ")", optional($.await)),
    await: () => "@",
    async_call: ($) => seq(repeat($._qualifier), $._class, "!", $._invocation),
    sync_call: ($) => seq(repeat1($._qualifier), $._invocation),
    _invocation: ($) => seq($._method, ":", $.interface, optional(seq(".", $.wait))),
    _qualifier: ($) => seq($._class, "."),
    _class: ($) => field("class", $.identifier),
    _method: ($) => field("method", choice($.identifier, $.constructor)),
    constructor: () => "!init!",
    union: ($) => seq("(", $._sequence, repeat1(seq("+", $._sequence)), ")"),
    parallel: ($) => seq("(", separated("||", $._sequence), ")"),

    name: () => /'[\p{Alphabetic}\p{M}\p{N}_]+/,
    identifier: () => /[\p{Alphabetic}_][\p{Alphabetic}\p{M}\p{N}_]*/,
    string: () => /"[^"\r\n]*"/,
    comment: () => token(choice(/\/\/[^\r\n]*/, /\/\*[^*]*\*+([^/*][^*]*\*+)*\//)),
  },

  word: ($) => $.identifier,
});
