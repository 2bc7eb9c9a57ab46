"""A stand-in for the Anthropic, OpenAI and Gemini model APIs that keeps what an agent sends to it."""

import json
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any

Json = dict[str, Any]


class MockModel(ThreadingHTTPServer):
    """Answers "ok". Given a file to read, it first answers with a call of the agent's tool for reading."""

    def __init__(self, read: str | None) -> None:
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.read = read
        self.prompts: list[str] = []

    def answer(self, path: str, request: Json) -> str | None:
        """The event stream for a request, or None if it is not one for the model."""
        if path.endswith("/responses"):
            self.prompts.append(prompt_of(request))
            return openai_answer()
        # A request without tools is a side job, such as finding a title, and not a turn of the conversation.
        is_turn = bool(request.get("tools"))
        read = self.read if is_turn and not self.prompts else None
        if path.endswith("/messages"):
            stream = anthropic_answer(request, read)
        elif path.endswith(":streamGenerateContent"):
            stream = gemini_answer(read)
        else:
            return None
        if is_turn:
            self.prompts.append(prompt_of(request))
        return stream


class Handler(BaseHTTPRequestHandler):
    server: MockModel

    def do_POST(self) -> None:
        request = json.loads(self.rfile.read(int(self.headers.get("content-length", 0))) or b"{}")
        stream = self.server.answer(self.path.split("?")[0], request)
        body = (stream or "{}").encode()
        self.send_response(200)
        self.send_header("content-type", "text/event-stream" if stream else "application/json")
        self.send_header("content-length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def do_GET(self) -> None:
        self.send_error(404)

    def log_message(self, format: str, *args: Any) -> None:
        pass


@contextmanager
def serving(read: str | None) -> Iterator[MockModel]:
    """A model for one conversation, on a free local port."""
    with MockModel(read) as model:
        threading.Thread(target=model.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield model
        finally:
            model.shutdown()


def prompt_of(request: Json) -> str:
    """The request's text with the system prompt first, as the model reads it."""
    keys = ("system", "systemInstruction", "instructions", "messages", "contents", "input")
    return json.dumps([request.get(key) for key in keys])


def named_events(*events: Json) -> str:
    return "".join(f"event: {event['type']}\ndata: {json.dumps(event)}\n\n" for event in events)


def anthropic_answer(request: Json, read: str | None) -> str:
    block: Json = {"type": "text", "text": ""}
    delta: Json = {"type": "text_delta", "text": "ok"}
    if read:
        # Claude Code and opencode spell the tool and its argument differently.
        is_claude = any(tool.get("name") == "Read" for tool in request["tools"])
        name, argument = ("Read", "file_path") if is_claude else ("read", "filePath")
        block = {"type": "tool_use", "id": "toolu_1", "name": name, "input": {}}
        delta = {"type": "input_json_delta", "partial_json": json.dumps({argument: read})}
    usage = {"input_tokens": 1, "output_tokens": 1}
    message: Json = {"id": "msg_1", "type": "message", "role": "assistant", "model": request.get("model"),
                     "content": [], "usage": usage}
    return named_events(
        {"type": "message_start", "message": message},
        {"type": "content_block_start", "index": 0, "content_block": block},
        {"type": "content_block_delta", "index": 0, "delta": delta},
        {"type": "content_block_stop", "index": 0},
        {"type": "message_delta", "delta": {"stop_reason": "tool_use" if read else "end_turn"}, "usage": usage},
        {"type": "message_stop"},
    )


def gemini_answer(read: str | None) -> str:
    part: Json = {"functionCall": {"name": "read_file", "args": {"file_path": read}}} if read else {"text": "ok"}
    event = {"candidates": [{"content": {"role": "model", "parts": [part]}, "finishReason": "STOP"}]}
    return f"data: {json.dumps(event)}\n\n"


def openai_answer() -> str:
    item = {"type": "message", "role": "assistant", "id": "m1", "content": [{"type": "output_text", "text": "ok"}]}
    return named_events(
        {"type": "response.created", "response": {"id": "r1"}},
        {"type": "response.output_item.done", "item": item},
        {"type": "response.completed", "response": {"id": "r1"}},
    )
