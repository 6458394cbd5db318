;;; The snippet in docs/editors.md, as printed there.  -*- lexical-binding: t -*-

(require 'ert)
(require 'eglot)

(with-temp-buffer
  (insert-file-contents "docs/editors.md")
  (re-search-forward "^```elisp\n\\([^`]+\\)```")
  (eval (read (concat "(progn " (match-string 1) ")")) t))

(defun lam-await-message (pattern)
  "Wait until a diagnostic of the buffer matches PATTERN."
  (with-timeout (60 (ert-fail (format "no diagnostic matches %s" pattern)))
    (while (not (seq-some (lambda (diagnostic) (string-match-p pattern (flymake-diagnostic-text diagnostic)))
                          (flymake-diagnostics)))
      (flymake-start)
      (accept-process-output nil 0.1))))

(defun lam-check-file (name)
  "Open NAME, see a deadlock with its chain, and stop the server."
  (with-current-buffer (find-file (expand-file-name name lam-files))
    ;; Batch mode has no command loop, which is what starts Eglot.
    (run-hooks 'post-command-hook)
    (lam-await-message "possible deadlock\\(.*\n\\)+line [0-9]+: .* waits for")
    (eglot-shutdown (eglot-current-server))))

(defvar lam-files (expand-file-name "tests/editors/files"))

(ert-deftest lam-file-shows-a-chain () (lam-check-file "two-cycles.lam"))
(ert-deftest contracts-file-shows-a-chain () (lam-check-file "bank.contracts"))

(ert-run-tests-batch-and-exit)
