from dataclasses import replace

import pytest

from webnc.remote import client, transport

KEY = "k3y+secret/123"
CONTACT = "operator@example.org"


@pytest.fixture(autouse=True)
def secrets(cache_folder, monkeypatch):
    monkeypatch.setenv("SERPAPI_API_KEY", KEY)
    monkeypatch.setenv("WEBNC_CONTACT", CONTACT)
    return [KEY, CONTACT]


@pytest.fixture(autouse=True)
def short_waits(monkeypatch):
    monkeypatch.setattr(client, "PATIENCE", replace(client.PATIENCE, first_wait=0.001, throttled_wait=0.001))
    monkeypatch.setattr(client, "Transport", lambda service: transport.Transport(replace(service, timeout=1)))
