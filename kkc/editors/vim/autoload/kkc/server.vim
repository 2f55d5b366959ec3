" The `kkc serve` process, and the one request that awaits its reply.

let s:DEFAULT_TIMEOUT_MS = 8000
let s:server = {}

" OnFailure is told why, when the server is missing, dies or stops answering.
function! kkc#server#start(OnFailure) abort
  if !empty(s:server)
    return
  endif
  let command = get(g:, 'kkc_command', ['kkc', 'serve'])
  if type(command) != v:t_list || empty(command)
    return a:OnFailure("g:kkc_command must be a list, such as ['kkc', 'serve']")
  elseif !executable(command[0])
    return a:OnFailure('cannot find ' . command[0] . ': install it, or set g:kkc_command')
  endif
  let s:server = {'OnFailure': a:OnFailure, 'id': 0, 'awaited': {}, 'complaint': ''}
  try
    let s:server.job = s:spawn(command, s:server)
  catch
    let s:server = {}
    call a:OnFailure('cannot start ' . command[0] . ': ' . v:exception)
  endtry
endfunction

function! kkc#server#request(method, params, OnResult) abort
  let s:server.id += 1
  let timeout = get(g:, 'kkc_timeout', s:DEFAULT_TIMEOUT_MS)
  let timer = timer_start(timeout, {-> kkc#server#give_up('the server does not answer')})
  let s:server.awaited = {'OnResult': a:OnResult, 'timer': timer}
  call s:send({'id': s:server.id, 'method': a:method, 'params': a:params})
endfunction

function! kkc#server#notify(method, params) abort
  if !empty(s:server)
    call s:send({'method': a:method, 'params': a:params})
  endif
endfunction

function! kkc#server#is_awaited() abort
  return !empty(get(s:server, 'awaited'))
endfunction

" The reply to the last request is no longer wanted.
function! kkc#server#cancel() abort
  if kkc#server#is_awaited()
    call timer_stop(s:server.awaited.timer)
    let s:server.awaited = {}
  endif
endfunction

function! kkc#server#give_up(reason) abort
  call kkc#server#cancel()
  let [server, s:server] = [s:server, {}]
  if !empty(server)
    call call(has('nvim') ? 'jobstop' : 'job_stop', [server.job])
    call call(server.OnFailure, [a:reason])
  endif
endfunction

function! s:spawn(command, server) abort
  let OnOutput = function('s:on_output', [a:server])
  let OnError = function('s:on_error', [a:server])
  let OnExit = function('s:on_exit', [a:server])
  if has('nvim')
    return jobstart(a:command, {
          \ 'on_stdout': function('s:join_chunks', [[''], OnOutput]),
          \ 'on_stderr': function('s:join_chunks', [[''], OnError]),
          \ 'on_exit': OnExit})
  endif
  " close_cb, unlike exit_cb, comes after the server's last words.
  return job_start(a:command, {
        \ 'noblock': 1,
        \ 'out_cb': {_, line -> OnOutput(line)},
        \ 'err_cb': {_, line -> OnError(line)},
        \ 'close_cb': OnExit})
endfunction

function! s:send(message) abort
  let line = json_encode(extend({'jsonrpc': '2.0'}, a:message)) . "\n"
  try
    call call(has('nvim') ? 'chansend' : 'ch_sendraw', [s:server.job, line])
  catch
    " The server has gone, which s:on_exit reports. :silent! would still set v:errmsg.
  endtry
endfunction

" Neovim's chunks may end in the middle of a line.
function! s:join_chunks(unfinished, OnLine, job, chunks, event) abort
  let lines = [a:unfinished[0] . a:chunks[0]] + a:chunks[1:]
  let a:unfinished[0] = remove(lines, -1)
  for line in lines
    call a:OnLine(line)
  endfor
endfunction

function! s:on_output(server, line) abort
  try
    let reply = json_decode(a:line)
    let is_wanted = a:server is s:server && kkc#server#is_awaited() && reply.id is a:server.id
  catch
    " A wrapper script's chatter. If nothing better comes, the timeout reports it.
    return
  endtry
  if !is_wanted
    return
  elseif has_key(reply, 'error')
    return kkc#server#give_up('the server refused a request: ' . reply.error.message)
  endif
  let OnResult = a:server.awaited.OnResult
  call kkc#server#cancel()
  call OnResult(reply.result)
endfunction

function! s:on_error(server, line) abort
  let line = substitute(a:line, '^kkc: ', '', '')
  if line =~# '^warning: '
    call kkc#notice#show(line)
  elseif line =~# '\S'
    let a:server.complaint = ': ' . line
  endif
endfunction

function! s:on_exit(server, ...) abort
  if a:server is s:server && v:exiting is v:null
    call kkc#server#give_up('the server has died' . a:server.complaint)
  endif
endfunction
