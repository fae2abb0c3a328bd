"""Fills corpus/ from the conformance cases, the gallery and the benchmark."""

import base64
import json
import zlib
from pathlib import Path

FUZZ = Path(__file__).parent
SETTINGS = [
    "",
    "entry=1 set=n:5,m:0 limit=9 take=3 unchecked=1 left=cbn,system-t right=cbv,rec-as-iter,dual show=left apart=1",
    "tab=cost exercise=rule vary=n range=2..9 measure=seed log=1 compare=corec-as-coiter derive=of:plus two-sided=1",
    "third=need fourth=polarised,rec-as-iter notation=machine pace=beta stops=0,9/5,end+2 readback=1 parts=reading,rule",
]


def write(target, seeds):
    folder = FUZZ / "corpus" / target
    folder.mkdir(parents=True, exist_ok=True)
    for index, seed in enumerate(seeds):
        (folder / f"seed-{index}").write_bytes(seed)


def link_layers(text):
    deflated = zlib.compress(text)[2:-4]
    body = b"1." + base64.urlsafe_b64encode(deflated).rstrip(b"=") + b".3.0"
    return [text, deflated, b"https://example.org/#%s.%08x" % (body, zlib.crc32(body))]


cases = [json.loads(line) for file in (FUZZ.parent / "tests/cases").glob("*.jsonl") for line in file.read_bytes().splitlines()]
sources = sorted({case["source"].encode() for case in cases})
programs = [file.read_bytes().split(b"\n\n")[1] for folder in ["examples", "bench/programs"] for file in (FUZZ.parent / folder).glob("*.cut")]
write("program", sources + programs + (FUZZ.parent / "tests/cases/prelude.cut").read_bytes().split(b"\n\n"))
payloads = [settings.encode() + b"\n" + source for settings in SETTINGS for source in sources[::20]]
write("link", [layer for payload in payloads for layer in link_layers(payload)])
