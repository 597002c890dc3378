"""Opens pages from file:// in headless Chromium. Fails on a console message, a request, or a figure that does not show."""
import argparse
import base64
import json
import os
import pathlib
import select
import subprocess
import sys
import tempfile

FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update
--disable-sync --hide-scrollbars --window-size=920,1200 --remote-debugging-pipe""".split()

# Runs in the page, and gives the number of figures and what is wrong.
INSPECT = """(() => {
    const all = (selector, root = document) => [...root.querySelectorAll(selector)], faults = [];
    all('details').forEach(details => details.open = true);
    if (all('script, img, iframe, object, link').length) faults.push('an element that a report never has');
    if (!all('figure, table, math').length) faults.push('nothing to see');
    if (document.documentElement.scrollWidth > innerWidth) faults.push('wider than the window');
    if (all('math').some(math => !(math.getBoundingClientRect().width > 0))) faults.push('an empty formula');
    for (const figure of all('figure')) {
        const name = figure.querySelector('code').textContent, frame = figure.querySelector('svg').getBoundingClientRect();
        const paths = all('path', figure).map(path => path.getBoundingClientRect());
        const labels = all('text', figure).map(text => [text.textContent, text.getBoundingClientRect()]);
        const inside = box => box.left >= frame.left - 1 && box.right <= frame.right + 1
            && box.top >= frame.top - 1 && box.bottom <= frame.bottom + 1;
        const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
            && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
        if (frame.width < 300 || frame.height < 50 || paths.length < 2 || labels.length < 2) faults.push(`${name} is empty`);
        if (!paths.every(inside)) faults.push(`${name} draws outside its frame`);
        labels.forEach(([text, box], i) => {
            if (!inside(box)) faults.push(`${name} cuts off "${text}"`);
            const other = labels.slice(0, i).find(label => overlap(box, label[1]));
            if (other) faults.push(`${name} has "${text}" over "${other[0]}"`);
        });
    }
    return [all('figure').length, faults];
})()"""

COMPLAINTS = {"Log.entryAdded", "Runtime.consoleAPICalled", "Runtime.exceptionThrown", "Page.javascriptDialogOpening"}


class Browser:
    """One tab, driven by the DevTools protocol: JSON messages that end in a zero byte, on descriptors 3 and 4."""

    def __init__(self, program, profile):
        commands, self.writer = os.pipe()
        self.reader, answers = os.pipe()
        as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
        self.process = subprocess.Popen(
            ["bash", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null', "-", program, *FLAGS, *as_root,
             f"--user-data-dir={profile}", "about:blank"],
            stdin=commands, stdout=answers, stderr=subprocess.DEVNULL)
        os.close(commands)
        os.close(answers)
        self.buffer, self.count, self.events, self.session = b"", 0, [], {}
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = self.call("Target.attachToTarget", targetId=target, flatten=True)
        for domain in "Page", "Runtime", "Log", "Network":
            self.call(domain + ".enable")

    def receive(self):
        while b"\0" not in self.buffer:
            chunk = select.select([self.reader], [], [], 120)[0] and os.read(self.reader, 1 << 20)
            if not chunk:
                sys.exit("The browser does not answer.")
            self.buffer += chunk
        message, self.buffer = self.buffer.split(b"\0", 1)
        self.events.append(json.loads(message))
        return self.events[-1]

    def call(self, method, **params):
        self.count += 1
        os.write(self.writer, json.dumps({"id": self.count, "method": method, "params": params, **self.session}).encode() + b"\0")
        while (answer := self.receive()).get("id") != self.count:
            pass
        return answer["result"]

    def check(self, page):
        self.events, address = [], page.resolve().as_uri()
        self.call("Page.navigate", url=address)
        while not any(event.get("method") == "Page.loadEventFired" for event in self.events):
            self.receive()
        figures, faults = self.call("Runtime.evaluate", expression=INSPECT, returnByValue=True)["result"]["value"]
        for event in self.events:
            if event.get("method") in COMPLAINTS:
                faults.append("console: " + json.dumps(event["params"])[:300])
            if event.get("method") == "Network.requestWillBeSent" and event["params"]["request"]["url"] != address:
                faults.append("request: " + event["params"]["request"]["url"][:100])
        return figures, faults

    def photograph(self, path):
        size = self.call("Page.getLayoutMetrics")["cssContentSize"]
        clip = {"x": 0, "y": 0, "width": size["width"], "height": min(size["height"], 8000), "scale": 1}
        path.write_bytes(base64.b64decode(self.call("Page.captureScreenshot", clip=clip, captureBeyondViewport=True)["data"]))

    def close(self):
        # The browser ends when its pipe does.
        os.close(self.writer)
        self.process.wait(60)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--screenshots", action="store_true", help="save a PNG beside each page")
    parser.add_argument("browser")
    parser.add_argument("pages", nargs="+", type=pathlib.Path)
    options = parser.parse_args()
    figures, failures = 0, 0
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        browser = Browser(options.browser, scratch)
        try:
            # A check that cannot fail proves nothing.
            broken = pathlib.Path(scratch, "broken.html")
            broken.write_text("<img src='missing.png'>")
            if not {"console", "request"} <= {fault.split(":")[0] for fault in browser.check(broken)[1]}:
                sys.exit("The check overlooks a page's errors or requests.")
            for page in options.pages:
                count, faults = browser.check(page)
                figures, failures = figures + count, failures + len(faults)
                for fault in faults[:10]:
                    print(f"{page.name}: {fault}", file=sys.stderr)
                if options.screenshots:
                    browser.photograph(page.with_suffix(".png"))
        finally:
            browser.close()
    print(f"Chromium opened {len(options.pages)} pages with {figures} figures, and found {failures} faults.")
    sys.exit(1 if failures or not figures else 0)


main()
