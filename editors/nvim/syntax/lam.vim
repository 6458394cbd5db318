if exists('b:current_syntax')
  finish
endif

" Any character past ASCII counts as a letter. The server reports those that aren't.
let s:name = '\%(\h\|[^\x00-\x7f]\)\%([[:alnum:]_.'']\|[^\x00-\x7f]\)*'

execute 'syntax match lamName /' . s:name . '/'
execute 'syntax match lamFunction /' . s:name . '\ze\s*(/'
syntax match lamMain /main\ze\s*[=(]/
syntax match lamZero /0/
syntax match lamAwait /@/
syntax match lamOperator /[=&+]/
syntax match lamDelimiter /[(),;]/
syntax match lamComment "//.*" contains=@Spell
syntax region lamComment start="/\*" end="\*/" contains=@Spell
syntax sync ccomment lamComment

highlight default link lamFunction Function
highlight default link lamMain Keyword
highlight default link lamZero Constant
highlight default link lamAwait Keyword
highlight default link lamOperator Operator
highlight default link lamDelimiter Delimiter
highlight default link lamComment Comment

let b:current_syntax = 'lam'
