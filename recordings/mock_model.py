"""A stand-in for the Anthropic, OpenAI and Gemini model APIs that keeps what an agent sends to it."""

import json
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any

Json = dict[str, Any]
ToolCall = tuple[str, Json]


class MockModel(ThreadingHTTPServer):
    """Answers "ok". Given a call of one of the agent's tools, it first answers with that."""

    def __init__(self, call: ToolCall | None) -> None:
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.call = call
        self.requests: list[Json] = []

    def answer(self, path: str, request: Json) -> str | None:
        """The event stream for a request, or None if it is not one for the model."""
        if path.endswith("/responses"):
            self.requests.append(request)
            return openai_answer()
        # A request without tools is a side job, such as finding a title, and not a turn of the conversation.
        is_turn = bool(request.get("tools"))
        call = self.call if is_turn and not self.requests else None
        if path.endswith("/messages"):
            stream = anthropic_answer(request, call)
        elif path.endswith(":streamGenerateContent"):
            stream = gemini_answer(call)
        elif path.endswith("/chat/completions"):
            stream = chat_answer(call)
        else:
            return None
        if is_turn:
            self.requests.append(request)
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
def serving(call: ToolCall | None) -> Iterator[MockModel]:
    """A model for one conversation, on a free local port."""
    with MockModel(call) as model:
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


def anthropic_answer(request: Json, call: ToolCall | None) -> str:
    block: Json = {"type": "text", "text": ""}
    delta: Json = {"type": "text_delta", "text": "ok"}
    if call:
        block = {"type": "tool_use", "id": "toolu_1", "name": call[0], "input": {}}
        delta = {"type": "input_json_delta", "partial_json": json.dumps(call[1])}
    usage = {"input_tokens": 1, "output_tokens": 1}
    message: Json = {"id": "msg_1", "type": "message", "role": "assistant", "model": request.get("model"),
                     "content": [], "usage": usage}
    return named_events(
        {"type": "message_start", "message": message},
        {"type": "content_block_start", "index": 0, "content_block": block},
        {"type": "content_block_delta", "index": 0, "delta": delta},
        {"type": "content_block_stop", "index": 0},
        {"type": "message_delta", "delta": {"stop_reason": "tool_use" if call else "end_turn"}, "usage": usage},
        {"type": "message_stop"},
    )


def gemini_answer(call: ToolCall | None) -> str:
    part: Json = {"functionCall": {"name": call[0], "args": call[1]}} if call else {"text": "ok"}
    event = {"candidates": [{"content": {"role": "model", "parts": [part]}, "finishReason": "STOP"}]}
    return f"data: {json.dumps(event)}\n\n"


def chat_answer(call: ToolCall | None) -> str:
    delta: Json = {"role": "assistant", "content": "ok"}
    if call:
        function = {"name": call[0], "arguments": json.dumps(call[1])}
        delta = {"role": "assistant", "tool_calls": [{"index": 0, "id": "c1", "type": "function", "function": function}]}
    event = {"id": "c", "choices": [{"index": 0, "delta": delta, "finish_reason": "tool_calls" if call else "stop"}]}
    return f"data: {json.dumps(event)}\n\ndata: [DONE]\n\n"


def openai_answer() -> str:
    item = {"type": "message", "role": "assistant", "id": "m1", "content": [{"type": "output_text", "text": "ok"}]}
    return named_events(
        {"type": "response.created", "response": {"id": "r1"}},
        {"type": "response.output_item.done", "item": item},
        {"type": "response.completed", "response": {"id": "r1"}},
    )
