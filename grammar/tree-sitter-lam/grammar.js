// Accepts a little more than the server does, whose messages say what is wrong better than an ERROR node.

const commaSeparated = (rule) => optional(seq(rule, repeat(seq(",", rule)), optional(",")));

module.exports = grammar({
  name: "lam",

  extras: ($) => [/[\s\p{White_Space}\u200B\uFEFF]/, $.comment],

  // After `;` or `,`, the text `f(x)` is a call or the start of a definition, and only a later `=` tells which.
  conflicts: ($) => [[$.sum], [$._term, $.sum]],

  inline: ($) => [$._end, $._tail],

  rules: {
    source_file: ($) => optional(choice($._program, $.tuple, $._main_term)),

    // The paper's spelling: `( f(x) = L, g(x) = L, L )`.
    tuple: ($) => seq("(", $._program, ")", optional($._end)),

    _program: ($) => seq($.definition, repeat(seq(optional($._end), $.definition)), optional($._tail)),
    _tail: ($) => choice($._end, seq(",", $._main_term)),
    _main_term: ($) => seq(alias($._body, $.main_term), optional($._end)),
    _body: ($) => field("body", $._term),
    _end: () => choice(";", ","),

    definition: ($) =>
      seq(field("name", $.name), optional(field("parameters", $.parameters)), "=", field("body", $._term)),
    parameters: ($) => seq("(", commaSeparated($.name), ")"),

    _term: ($) => choice($.sum, $._factor),
    _factor: ($) => choice($.product, $._atom),
    _atom: ($) => choice($.zero, $.pair, $.call, $.group),

    // The DF4ABS tools write `;` for `+`.
    sum: ($) => seq($._factor, repeat1(seq(choice("+", ";"), $._factor))),
    product: ($) => seq($._atom, repeat1(seq("&", $._atom))),

    zero: () => "0",
    pair: ($) => seq("(", field("from", $.name), ",", field("to", $.name), ")", optional($.await)),
    await: () => "@",
    call: ($) => seq(field("function", $.name), field("arguments", $.arguments)),
    arguments: ($) => seq("(", commaSeparated($.name), ")"),
    group: ($) => seq("(", $._term, ")"),

    name: () => /[\p{Alphabetic}_][\p{Alphabetic}\p{M}\p{N}_.'′]*/,
    comment: () => token(choice(/\/\/[^\r\n]*/, /\/\*[^*]*\*+([^/*][^*]*\*+)*\//)),
  },
});
