"""Loopback stand-ins for the search services. Each follows its documented protocol and counts from a real index."""

import asyncio
import html
import json
import time
from contextlib import contextmanager

from aiohttp import web

from tests.support import serving
from webnc.index.index import Index
from webnc.query import Query


class StandIn:
    def __init__(self, folder, protocol, faults=()):
        """`faults` says, for each request in turn, how it goes wrong; None for not at all."""
        self.index, self._protocol, self._faults = Index(folder), protocol, iter(faults)
        self.requests, self.times, self.agents = [], [], set()

    def count(self, text, cased=False):
        return self.index.counts([Query.of(*text.split(), cased=cased)])[0]

    def passages(self, quoted):
        """As a search engine finds them: whatever the case and the punctuation."""
        return self.index.snippets([Query.of(*quoted.strip('"').split())], [1000])[0]

    async def handle(self, request):
        fields = await request.json() if request.method == "POST" else dict(request.query)
        self.requests.append(fields)
        self.times.append(time.monotonic())
        self.agents.add(request.headers["User-Agent"])
        reply = self._protocol(self, fields)
        match next(self._faults, None):
            case None:
                return web.json_response(reply)
            case "stall":
                await asyncio.sleep(30)
            case "cut":
                body = json.dumps(reply).encode()
                response = web.StreamResponse(headers={"Content-Length": str(len(body))})
                await response.prepare(request)
                await response.write(body[: len(body) // 2])
                request.transport.close()
                return response
            case (status, body, *headers):
                text = body if isinstance(body, str) else json.dumps(body)
                return web.Response(status=status, text=text, headers=dict(headers))
        return None


def infinigram(service, fields):
    assert set(fields) == {"index", "query_type", "query"}
    count = service.count(fields["query"], cased=True) if fields["query"] else service.index.words
    return {"count": count, "approx": False, "latency": 0.1}


def wikipedia(service, fields):
    if "titles" in fields:
        titles = fields["titles"].split("|")
        known = zip(titles, service.index.has_titles(titles), strict=True)
        return {"query": {"pages": [{"title": title} | ({} if found else {"missing": True}) for title, found in known]}}
    if "meta" in fields:
        return {"query": {"statistics": {"articles": service.index.words}}}
    passages = service.passages(fields["srsearch"])
    marked = ("".join(f'<span class="searchmatch">{html.escape(c)}</span>' for c in passage) for passage in passages)
    hits = [{"title": "T"} | ({"snippet": snippet} if fields["srprop"] else {}) for snippet in marked]
    return {"query": {"searchinfo": {"totalhits": len(hits)}, "search": hits[: int(fields["srlimit"])]}}


def europepmc(service, fields):
    assert (fields["format"], fields["synonym"]) == ("json", "false")
    passages = service.passages(fields["query"].removeprefix("TITLE_ABS:"))
    records = [{"abstractText": f"<h4>Results</h4><i>{passage}</i> p<0.05"} for passage in passages]
    return {"version": "6.9", "hitCount": len(passages), "resultList": {"result": records[: int(fields["pageSize"])]}}


def serpapi(service, fields):
    passages = service.passages(fields["q"])
    reply = {"search_metadata": {"status": "Success", "echo": fields["api_key"]}}
    if not passages:
        return reply | {"search_information": {"organic_results_state": "Fully empty"}, "error": "No results."}
    total = service.index.words if fields["q"] == '"the"' else len(passages)
    information = {"organic_results_state": "Results for exact spelling", "total_results": total}
    return reply | {"search_information": information, "organic_results": [{"snippet": p} for p in passages[:10]]}


PROTOCOLS = {protocol.__name__: protocol for protocol in (infinigram, wikipedia, europepmc, serpapi)}


@contextmanager
def stand_in(name, folder, faults=()):
    service = StandIn(folder, PROTOCOLS[name], faults)
    application = web.Application()
    application.router.add_route("*", "/", service.handle)
    with serving(application) as service.url:
        service.options = ["--backend", name, "--endpoint", service.url, "--rate", "10000"]
        yield service
