if exists('b:current_syntax')
  finish
endif

syntax match contractsDelimiter /[][(){}<>,;:.]/
syntax match contractsOperator /->\|\~>\|||\|+/
syntax match contractsName /'\k\+/
syntax match contractsField /\h\k*\ze\s*:/
syntax match contractsClass /\h\%(\k\|\.\)*\k\@1<=\ze[.!]/ nextgroup=contractsCall
syntax match contractsCall /[.!]/ contained nextgroup=contractsMethod
syntax match contractsMethod /!init!\|\k\+/ contained
syntax match contractsEntry /"[^"]*"/
syntax match contractsMain /\<MAIN\s\+method\>/
syntax match contractsZero /\<0\>/
syntax match contractsAwait /@/
syntax match contractsComment "//.*" contains=@Spell
syntax region contractsComment start="/\*" end="\*/" contains=@Spell
syntax sync ccomment contractsComment

highlight default link contractsDelimiter Delimiter
highlight default link contractsOperator Operator
highlight default link contractsField Identifier
highlight default link contractsClass Type
highlight default link contractsCall Operator
highlight default link contractsMethod Function
highlight default link contractsEntry Function
highlight default link contractsMain Keyword
highlight default link contractsZero Constant
highlight default link contractsAwait Keyword
highlight default link contractsComment Comment

let b:current_syntax = 'abs-contracts'
