interactions:
- request:
    body: null
    headers: {}
    method: GET
    uri: http://127.0.0.1:8765/health
  response:
    body:
      string: '{"status": "ok", "version": "0.1.0", "identity": "index/46df8d6ca3cf1829",
        "method": "vote", "capabilities": {"unit": "occurrences", "wildcards": true,
        "punctuation": true, "case": true, "folds_case": true, "snippets": true, "titles":
        true, "longest_phrase": null}, "limits": {"request_bytes": 8388608, "batch":
        10000}}'
    headers:
      Content-Type:
      - application/json
    status:
      code: 200
      message: OK
version: 1
