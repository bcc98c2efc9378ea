import { request as plain } from "node:http";
import { request as secure } from "node:https";

export function basic({ username, password }) {
  return `Basic ${Buffer.from(`${username}:${password}`).toString("base64")}`;
}

/**
 * One request, sent exactly as written (fetch would tidy the path and hide the connection).
 * Options are Node's, plus `auth` as {username, password} and `body`, which is sent as JSON unless
 * it is text or bytes. Each call has its own connection unless `agent` is given.
 */
export function send(url, { auth, body, headers = {}, ...options } = {}) {
  const payload =
    body === undefined || typeof body === "string" || Buffer.isBuffer(body) ? body : JSON.stringify(body);
  return new Promise((resolve, reject) => {
    const request = (url.startsWith("https") ? secure : plain)(url, {
      agent: false,
      method: payload === undefined ? "GET" : "POST",
      headers: {
        "Content-Type": "application/json",
        ...(auth && { Authorization: basic(auth) }),
        ...headers,
      },
      ...options,
    });
    request.on("error", reject).end(payload);
    request.on("response", async (response) => {
      try {
        const bytes = Buffer.concat(await response.toArray());
        const isJson = bytes.length > 0 && response.headers["content-type"]?.includes("json");
        const answer = isJson ? JSON.parse(bytes.toString()) : bytes.toString();
        resolve({ status: response.statusCode, headers: response.headers, body: answer, bytes });
      } catch (error) {
        reject(error);
      }
    });
  });
}

/** `send` for paths under one database, logged in. */
export function client({ url, auth }) {
  return (path, options) => send(`${url}${path}`, { auth, ...options });
}

/** Opens a long poll, and resolves once the server is known to hold it. `answer` is its result. */
export async function openPoll({ url, auth }) {
  const response = await fetch(`${url}/_changes?feed=longpoll&since=now&heartbeat=100`, {
    headers: { Authorization: basic(auth) },
  });
  return { answer: response.json() };
}
