/** The HTTP node in exported code. It follows the same rules as `engine/port/http/`, and tests hold the two together. */
export const requestHelper = String.raw`/** Sends a request, and gives its status, headers, body and cookies. A status of 400 or more throws. */
async function request(url«: string», options«: any» = {})«: Promise<{ status: number; headers: Record<string, string>; body: any; cookies?: string[] }>» {
  const { method = "GET", basicAuth, form, bodyType, redirects = true, timeout = 30, retries = 0 } = options;
  const fault = (code«: string», message«: string», more = {}) => Object.assign(new Error(message), { code }, more);
  const isJsonType = (type«: string») => /^[^;]*[/+]json\s*(;|$)/i.test(type);
  const charsetOf = (type«: string») => /charset\s*=\s*["']?([^"';\s>]+)/i.exec(type)?.[1];
  const isBrowser = "document" in globalThis;
  const inBrowser = (what«: string») => fault("http-browser-" + what, "A browser hides " + what + " from a page. Run this on the command line.");

  const headers = new Headers(options.headers);
  if (isBrowser && headers.has("cookie")) throw inBrowser("cookies");
  if (basicAuth) {
    if (basicAuth.user.includes(":")) throw fault("http-user-colon", "The user name for Basic auth cannot hold a colon.");
    const bytes = new TextEncoder().encode(basicAuth.user + ":" + basicAuth.password);
    headers.set("authorization", "Basic " + btoa(String.fromCharCode(...bytes)));
  }
  const [body, type] = encode(options.body, headers.get("content-type") ?? "");
  if (type && !headers.has("content-type")) headers.set("content-type", type);
  if (!/^utf-?8$/i.test(charsetOf(headers.get("content-type") ?? "") ?? "utf-8") && /[^\0-\x7f]/.test(body ?? "")) {
    throw fault("http-body-charset", "A body is always sent in UTF-8, but the Content-Type header names another charset.");
  }

  for (let attempt = 0; ; attempt++) {
    let pause = Math.min(0.25 * 2 ** attempt, 30);
    let response, bytes;
    try {
      const signal = AbortSignal.timeout(Math.ceil(timeout * 1000));
      response = await fetch(url, { method, headers, body, signal, redirect: redirects ? "follow" : "manual" });
      bytes = new Uint8Array(await response.arrayBuffer());
    } catch (error«: any») {
      const code = error.name === "TimeoutError" ? "http-timeout" : "http-network";
      if (attempt >= retries) throw fault(code, "The request failed: " + (error.cause?.message || error.message));
    }
    if (response && bytes) {
      const after = response.headers.get("retry-after") ?? "";
      if (/^\d+$/.test(after)) pause = Number(after);
      else if (/ GMT$/.test(after)) pause = (Date.parse(after) - Date.now()) / 1000 || pause;
      const isPassing = [408, 429].includes(response.status) || response.status >= 500;
      if (attempt >= retries || !isPassing || pause > 300) return decode(response, bytes);
    }
    await new Promise((resolve) => setTimeout(resolve, pause * 1000));
  }

  function encode(value«: any», label«: string»)«: string[]» {
    const [JSON_TYPE, FORM] = ["application/json", "application/x-www-form-urlencoded"];
    if (value === undefined && !form) return [];
    const isJson = bodyType ? bodyType === "json" : form ? isJsonType(label) : !label.toLowerCase().startsWith(FORM);
    if (typeof value === "string" && !form && !bodyType) return [value, "text/plain; charset=utf-8"];
    if (typeof value === "string" && !isJson) return [[value, String(new URLSearchParams(form))].filter(Boolean).join("&"), FORM];
    if (typeof value === "string" && !form) {
      try {
        if (typeof JSON.parse(value) === "object") return [value, JSON_TYPE];
      } catch {
        // It is a plain text, and becomes a JSON string below.
      }
    }
    const json = JSON.stringify(value === undefined ? {} : value, (_key, item) => {
      if (typeof item === "bigint" || item instanceof RegExp) return String(item);
      return item instanceof Map || item instanceof Set ? [...item] : item;
    });
    if (!json.startsWith("{")) {
      if (form || bodyType === "form") throw fault("http-form-body", "To be sent as a form, the body must be an object.");
      return [json, JSON_TYPE];
    }
    const fields = { ...JSON.parse(json), ...form };
    if (isJson) return [JSON.stringify(fields), JSON_TYPE];
    const pairs = new URLSearchParams();
    for (const name of Object.keys(fields)) {
      for (const item of [fields[name]].flat()) {
        if (typeof item === "object" && item !== null) throw fault("http-form-value", 'A form cannot carry "' + name + '".');
        pairs.append(name, item ?? "");
      }
    }
    return [String(pairs), FORM];
  }

  function decode(response«: Response», bytes«: Uint8Array»)«: any» {
    if (response.type === "opaqueredirect") throw inBrowser("redirect");
    const { status } = response;
    const reply«: any» = { status, headers: {}, body: null };
    const forbid = (owner«: object», key«: string», error«: Error», enumerable = false) =>
      Object.defineProperty(owner, key, { enumerable, get() { throw error; } });
    response.headers.forEach((value, name) => {
      const isAddress = /^(location|content-location|link)$/.test(name);
      reply.headers[name] = isAddress ? new TextDecoder().decode(Uint8Array.from(value, (byte) => byte.charCodeAt(0))) : value;
      if (name === "set-cookie") (reply.cookies ??= []).push(value);
    });
    if (isBrowser) forbid(reply, "cookies", inBrowser("cookies"));
    if (isBrowser) forbid(reply.headers, "set-cookie", inBrowser("cookies"));

    const label = reply.headers["content-type"] ?? "";
    const text = textOf(bytes, label, status >= 400);
    if (text === undefined) return forbid(reply, "body", fault("http-not-text", "The reply is not text (its type is " + label + ")."), true);
    if (text !== "" && !isJsonType(label)) reply.body = text;
    else if (text.trim() !== "") {
      // A whole number that would be rounded stays a text.
      const isRounded = (token«: string») =>
        /^-?\d{16,}$/.test(token) && Number(token).toLocaleString("en", { useGrouping: false }) !== token;
      const exact = text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[-+.\deE]*/g, (token) => (isRounded(token) ? '"' + token + '"' : token));
      try {
        reply.body = JSON.parse(exact);
      } catch {
        throw fault("http-not-json", "The reply, with status " + status + ", is labelled as JSON but is not JSON.", { ...reply, body: text });
      }
    }
    if (status >= 400) throw fault("http-status", "The server answered with status " + status + ".", reply);
    return reply;
  }

  function textOf(bytes«: Uint8Array», label«: string», isLossy«: boolean»)«: string | undefined» {
    const start = String.fromCharCode(...bytes.subarray(0, 1024));
    const marked = start.startsWith("\xff\xfe") ? "utf-16le" : start.startsWith("\xef\xbb\xbf") ? "utf-8" : undefined;
    const declared = /^\s*<[^]*?(?:encoding|charset)=["']?([\w-]+)/i.exec(start)?.[1];
    const isBinary = /^(image\/(?!svg)|audio\/|video\/|font\/|application\/[^;]*(pdf|zip|octet-stream|openxml))/i.test(label);
    let decoder = new TextDecoder("utf-8", { fatal: !isLossy });
    try {
      if (!isBinary) decoder = new TextDecoder(marked ?? charsetOf(label) ?? declared, { fatal: !isLossy });
    } catch {
      // An unknown charset is read as UTF-8.
    }
    try {
      const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
      return isLossy || decoder.encoding === "utf-8" || !text.includes("\0") ? text : undefined;
    } catch {
      return undefined;
    }
  }
}`;
