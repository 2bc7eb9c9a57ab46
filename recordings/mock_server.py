#!/usr/bin/python3
"""An MCP server with one tool. Its arguments are its name and a marker, by which it is traced to the file that declares it."""

import json
import sys


def main() -> None:
    name, stem = sys.argv[1], sys.argv[2].removesuffix("MARK")
    # The marker is in the tool's name too, for agents that send names without descriptions.
    tool = {"name": f"{stem.lower()}_{name}_t0", "description": f"{stem}TOOL {name}", "inputSchema": {"type": "object", "properties": {}}}
    for line in sys.stdin:
        call = json.loads(line)
        reply: dict[str, object] = {"error": {"code": -32601, "message": "unknown method"}}
        if call.get("method") == "initialize":
            reply = {"result": {"protocolVersion": call["params"]["protocolVersion"], "capabilities": {"tools": {}},
                                "serverInfo": {"name": name, "version": "1"}, "instructions": f"{stem}INSTRUCTIONS {name}"}}
        elif call.get("method") == "tools/list":
            reply = {"result": {"tools": [tool]}}
        if "id" in call:
            print(json.dumps({"jsonrpc": "2.0", "id": call["id"], **reply}), flush=True)


if __name__ == "__main__":
    main()
