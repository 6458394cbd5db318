//! The kinds of tokens, and how they are spelt.

macro_rules! tokens {
    (
        marks { $($mark:ident = $mark_text:literal,)* }
        keywords { $($keyword:ident = $keyword_text:literal,)* }
        soft_keywords { $($soft:ident = $soft_text:literal,)* }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum AbsToken {
            /// A name that does not start with a capital.
            Lower,
            /// A name that starts with a capital.
            Upper,
            Integer,
            Float,
            /// A string in double quotes.
            Quoted,
            /// A template string without values.
            Template,
            /// From the backtick to the first `$`.
            TemplateStart,
            /// From the `$` after a value to the `$` before the next.
            TemplateMiddle,
            /// From the last `$` to the backtick.
            TemplateEnd,
            Comment,
            /// Text that the lexer has reported.
            Bad,
            $($mark,)*
            $($keyword,)*
            $($soft,)*
        }

        impl AbsToken {
            pub const KEYWORDS: &[Self] = &[$(Self::$keyword,)*];

            /// Words that are names too, since they came late to the language or serve a corner of it.
            pub const SOFT_KEYWORDS: &[Self] = &[$(Self::$soft,)*];

            pub(crate) const MARKS: &[Self] = &[$(Self::$mark,)*];

            pub fn spelling(self) -> Option<&'static str> {
                match self {
                    $(Self::$mark => Some($mark_text),)*
                    $(Self::$keyword => Some($keyword_text),)*
                    $(Self::$soft => Some($soft_text),)*
                    _ => None,
                }
            }

            pub(super) fn of_word(word: &str) -> Self {
                match word {
                    $($keyword_text => Self::$keyword,)*
                    $($soft_text => Self::$soft,)*
                    "_" => Self::Underscore,
                    _ => Self::Lower,
                }
            }
        }
    };
}

tokens! {
    marks {
        Semicolon = ";",
        Comma = ",",
        Equals = "=",
        FatArrow = "=>",
        Colon = ":",
        Dot = ".",
        Dots = "..",
        Bang = "!",
        Tilde = "~",
        Question = "?",
        Ampersand = "&",
        Bar = "|",
        Underscore = "_",
        OpenParen = "(",
        CloseParen = ")",
        OpenBracket = "[",
        CloseBracket = "]",
        OpenBrace = "{",
        CloseBrace = "}",
        Less = "<",
        Greater = ">",
        LessEquals = "<=",
        GreaterEquals = ">=",
        DoubleEquals = "==",
        BangEquals = "!=",
        Ampersands = "&&",
        Bars = "||",
        Plus = "+",
        Minus = "-",
        Star = "*",
        Slash = "/",
        Percent = "%",
        Arrow = "->",
        DoubleArrow = "<->",
    }
    keywords {
        Adds = "adds",
        Assert = "assert",
        Await = "await",
        Builtin = "builtin",
        Case = "case",
        Catch = "catch",
        Class = "class",
        Data = "data",
        Def = "def",
        Delta = "delta",
        Destiny = "destiny",
        Else = "else",
        Export = "export",
        Extends = "extends",
        Finally = "finally",
        From = "from",
        Get = "get",
        If = "if",
        Implements = "implements",
        Import = "import",
        In = "in",
        Interface = "interface",
        Let = "let",
        Modifies = "modifies",
        Module = "module",
        New = "new",
        Null = "null",
        Original = "original",
        ProductLine = "productline",
        Removes = "removes",
        Return = "return",
        Skip = "skip",
        Suspend = "suspend",
        Then = "then",
        This = "this",
        Throw = "throw",
        Try = "try",
        Type = "type",
        Uses = "uses",
        When = "when",
        While = "while",
    }
    soft_keywords {
        After = "after",
        AllOf = "allof",
        As = "as",
        Cog = "cog",
        Core = "core",
        Critical = "critical",
        Die = "die",
        Duration = "duration",
        Exception = "exception",
        Exclude = "exclude",
        Extension = "extension",
        Features = "features",
        Foreach = "foreach",
        Group = "group",
        HasField = "hasField",
        HasInterface = "hasInterface",
        HasMethod = "hasMethod",
        IfIn = "ifin",
        IfOut = "ifout",
        Local = "local",
        MoveCogTo = "movecogto",
        OneOf = "oneof",
        Opt = "opt",
        Port = "port",
        Product = "product",
        Rebind = "rebind",
        Recover = "recover",
        Require = "require",
        Root = "root",
        StateUpdate = "stateupdate",
        Switch = "switch",
        To = "to",
        Trait = "trait",
    }
}

impl AbsToken {
    /// How a token of this kind changes the depth of brackets.
    pub fn nesting(self) -> isize {
        match self {
            Self::OpenParen | Self::OpenBracket | Self::OpenBrace => 1,
            Self::CloseParen | Self::CloseBracket | Self::CloseBrace => -1,
            _ => 0,
        }
    }

    /// How it changes the depth of braces alone.
    pub(crate) fn brace_nesting(self) -> isize {
        isize::from(self == Self::OpenBrace) - isize::from(self == Self::CloseBrace)
    }
}
