;;; init.el --- Type Japanese with kkc -*- lexical-binding: t -*-

;; Try it:  emacs -q -l demo/init.el   then C-\ and kitengatotemokiku SPC RET.
;; It needs mozc.el (Debian: emacs-mozc), and kkc-mozc-helper on PATH.

(require 'mozc)
(setq mozc-helper-program-name "kkc-mozc-helper")
(setq default-input-method "japanese-mozc")
