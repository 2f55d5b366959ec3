"""Japanese input in a program's own prompt: python demo/prompt.py."""

from prompt_toolkit import PromptSession

from kkc.console import attach

session: PromptSession[str] = PromptSession()
attach(session)
print("こんにちは、" + session.prompt("お名前は? "))
