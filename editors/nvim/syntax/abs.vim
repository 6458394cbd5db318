" Any other syntax file for ABS wins, wherever it stands on the runtime path.
let s:files = map(globpath(&runtimepath, 'syntax/abs.{vim,lua}', 1, 1), 'resolve(fnamemodify(v:val, ":p"))')
let s:this = resolve(expand('<sfile>:p'))
if exists('b:current_syntax') || !empty(filter(s:files, 'v:val !=# s:this && v:val !~# "[/\\\\]after[/\\\\]"'))
  finish
endif

syntax keyword absWait await get suspend
syntax keyword absStatement assert in let return skip
syntax keyword absConditional case else if then when
syntax keyword absRepeat while
syntax keyword absException catch finally throw try
syntax keyword absInclude export from import module
syntax keyword absStructure class data def delta interface productline type
syntax keyword absKeyword adds builtin destiny extends implements modifies original removes this uses
syntax keyword absConstant False True null

syntax match absOperator "[-+*/%=!<>&|~]"
syntax match absWait /?\|[[:keyword:])]\@1<=!\ze\s*\k\+\s*(/
syntax match absNumber /\<\d\+\%(\.\d\+\%([eE][-+]\=\d\+\)\=\)\=\>/
syntax match absType /\<[[:upper:]]\k*/
syntax match absFunction /\<[[:lower:]]\k*\ze\%(\s*(\|\[\)/
syntax match absKeyword /\<new\%(\s\+\%(local\|cog\)\)\=\>/

" These words are names too, so what follows them decides.
syntax match absWait /\<duration\ze\s*(/
syntax match absConditional /\<switch\ze\s*(/
syntax match absRepeat /\<foreach\ze\s*(/
syntax match absStatement /\<\%(die\|movecogto\|rebind\)\ze\s\+\k/
syntax match absStructure /\<\%(exception\|extension\|product\|root\|stateupdate\|trait\)\ze\s\+\u/
syntax match absKeyword /\<\%(after\|as\|critical\|features\|has\%(Field\|Interface\|Method\)\|opt\|port\)\ze\s\+\u/
syntax match absKeyword /\<\%(allof\|oneof\|recover\)\ze\s*\%({\|$\)/
syntax match absKeyword /\<group\ze\s*\%(allof\|oneof\|\[\)/
syntax match absKeyword /\<\%(exclude\|ifin\|ifout\|require\)\ze\s*:/

syntax region absString start=/"/ end=/"\|$/ contains=absEscape,@Spell
syntax match absEscape /\\./ contained
syntax region absTemplate start=/`/ end=/`/ contains=absTemplateEscape,absValue,@Spell
syntax match absTemplateEscape /\\[`$]/ contained
syntax region absValue matchgroup=absEscape start=/\$/ end=/\$\|\ze`\s*[);,]/ contained contains=TOP
syntax match absComment "//.*" contains=@Spell
syntax region absComment start="/\*" end="\*/" contains=@Spell
syntax sync minlines=200

highlight default link absWait Special
highlight default link absStatement Statement
highlight default link absConditional Conditional
highlight default link absRepeat Repeat
highlight default link absException Exception
highlight default link absInclude Include
highlight default link absStructure Structure
highlight default link absKeyword Keyword
highlight default link absConstant Constant
highlight default link absOperator Operator
highlight default link absNumber Number
highlight default link absType Type
highlight default link absFunction Function
highlight default link absString String
highlight default link absTemplate String
highlight default link absEscape SpecialChar
highlight default link absTemplateEscape SpecialChar
highlight default link absComment Comment

let b:current_syntax = 'abs'
