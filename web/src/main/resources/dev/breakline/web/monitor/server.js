// Calls to the monitor's routes, and a stream of updates that reconnects by itself.

const RETRY_MILLIS = 1500;
const SILENCE_MILLIS = 8000;

/** Promises the route's JSON, or null if there is no answer: the stream of updates reports that. */
export async function get(route, query = {}) {
  try {
    const response = await fetch(`${route}?${new URLSearchParams(query)}`, { signal: AbortSignal.timeout(40_000) });
    return response.ok ? await response.json() : null;
  } catch {
    return null;
  }
}

/** Promises the route's JSON, or fails with words that say why nothing was changed. */
export async function change(method, route, body) {
  const headers = { "Content-Type": "application/json", Accept: "application/json" };
  const response = await fetch(route, { method, headers, body: JSON.stringify(body) }).catch(() => null);
  const answer = await response?.json().catch(() => null);
  if (!response?.ok) throw new Error(answer?.title ?? "The monitor did not answer.");
  return answer;
}

/**
 * The listener hears `update(news, isFirst)` and `lost()`, and says by `listensUnseen()` whether it wants them in a
 * hidden tab. A connection's first update is complete.
 */
export function listen(listener) {
  let source;
  let timer;
  const after = (millis, action) => {
    clearTimeout(timer);
    timer = setTimeout(action, millis);
  };
  function connect() {
    source?.close();
    clearTimeout(timer);
    // A browser allows a site six connections, which tabs in the background must not use up.
    if (document.hidden && !listener.listensUnseen()) return;
    let isFirst = true;
    source = new EventSource("api/events");
    source.onerror = lose;
    source.onmessage = (event) => {
      after(SILENCE_MILLIS, lose);
      listener.update(JSON.parse(event.data), isFirst);
      isFirst = false;
    };
    after(SILENCE_MILLIS, lose);
  }
  function lose() {
    source.close();
    listener.lost();
    after(RETRY_MILLIS, connect);
  }
  document.addEventListener("visibilitychange", () => {
    if (!listener.listensUnseen() || source?.readyState !== EventSource.OPEN) connect();
  });
  connect();
}
