// The real neighbours of a login server: a mail server and a site.

import { createServer } from "node:http";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { WebSocketServer } from "ws";
import { eventually, listen } from "./postern.js";

export async function startSmtp(t, { port: wanted = 0, ...options } = {}) {
  const inbox = [];
  const server = new SMTPServer({
    authOptional: true,
    disableReverseLookup: true,
    closeTimeout: 100,
    disabledCommands: options.cert ? [] : ["STARTTLS"],
    onData(stream, session, done) {
      const { secure, user } = session;
      simpleParser(stream).then((mail) => {
        const links = mail.text.match(/https?:\/\/\S+/g);
        inbox.push({ ...mail, links, code: mail.text.match(/^\w{5}-\w{5}$/m)?.[0], token: new URL(links[0]).searchParams.get("token"), secure, user });
        done();
      }, done);
    },
    ...options,
  });
  server.on("error", () => {});
  const port = await listen(server.server, wanted);
  t.after(() => server.close());
  /** Removes and returns the first mail whose subject matches, waiting for it. */
  const take = (subject) =>
    eventually(`a mail about ${subject}`, () => {
      const position = inbox.findIndex((mail) => subject.test(mail.subject));
      return position >= 0 && inbox.splice(position, 1)[0];
    });
  return { port, inbox, take, setting: `mail.smtp_url = "smtp://127.0.0.1:${port}"\n` };
}

/** Says what it was sent. `/stream` echoes its body as it comes. */
function mirror(request, response) {
  if (request.url === "/stream") return request.pipe(response);
  if (request.url === "/set-cookies") response.setHeader("set-cookie", ["theme=dark", "postern_session=planted"]);
  response.setHeader("content-type", "text/plain; charset=utf-8");
  response.end(JSON.stringify({ url: request.url, method: request.method, headers: request.headers }, null, 1));
}

/** A site, whose WebSockets echo. */
export async function startUpstream(t, answer = mirror) {
  const server = createServer(answer);
  new WebSocketServer({ server }).on("connection", (socket, request) => {
    socket.on("message", (text) => socket.send(`${request.headers["remote-user"]} said ${text}`));
  });
  const port = await listen(server);
  const stop = () => server.close().closeAllConnections();
  t.after(stop);
  return { url: `http://127.0.0.1:${port}`, port, stop, server };
}
