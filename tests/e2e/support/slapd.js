// A real OpenLDAP, with TLS and a lockout of its own.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { makeCertificate } from "./certificates.js";
import { PASSWORD, eventually, freePort, temporaryFolder } from "./postern.js";

export const SUFFIX = "dc=example,dc=test";
export const LOCKS_AFTER = 6;
const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };

export const dnOf = (uid) => `uid=${uid},ou=people,${SUFFIX}`;

export function person(uid, more = `mail: ${uid}@example.test`) {
  return `dn: ${dnOf(uid)}\nobjectClass: inetOrgPerson\nuid: ${uid}\ncn: ${uid} Example\nsn: Example\nuserPassword: ${PASSWORD}\n${more}\n\n`;
}

const TREE = `dn: ${SUFFIX}\nobjectClass: domain\n\n${["people", "groups"].map((name) => `dn: ou=${name},${SUFFIX}\nobjectClass: organizationalUnit\n\n`).join("")}\
dn: cn=policy,${SUFFIX}\nobjectClass: device\nobjectClass: pwdPolicy\npwdAttribute: userPassword\npwdLockout: TRUE\npwdMaxFailure: ${LOCKS_AFTER}\n\n\
dn: cn=postern,${SUFFIX}\nobjectClass: person\nsn: Postern\nuserPassword: its own secret\n\n`;

export async function startSlapd(t, entries) {
  const [folder, tls, plain, secure] = [temporaryFolder(), makeCertificate(), await freePort(), await freePort()];
  writeFileSync(join(folder, "slapd.conf"), `${["core", "cosine", "inetorgperson", "nis"].map((name) => `include /etc/ldap/schema/${name}.schema`).join("\n")}
modulepath /usr/lib/ldap
moduleload back_mdb
moduleload ppolicy
allow bind_anon_dn
TLSCertificateFile ${tls.cert}
TLSCertificateKeyFile ${tls.key}
database mdb
suffix "${SUFFIX}"
rootdn "cn=root,${SUFFIX}"
rootpw root
directory ${folder}
access to attrs=userPassword by * auth
access to * by users read
overlay ppolicy
ppolicy_default "cn=policy,${SUFFIX}"
`);
  const client = (program, args, input) => execFileSync(program, ["-x", "-H", `ldap://127.0.0.1:${plain}`, "-D", `cn=root,${SUFFIX}`, "-w", "root", ...args], { input, encoding: "utf8", stdio: "pipe" });
  let child;
  const slapd = {
    urls: { ldaps: `ldaps://localhost:${secure}`, startTls: `ldap://localhost:${plain}` },
    /** Takes LDIF, in which an entry with no `changetype` is added. */
    change: (ldif) => client("ldapmodify", ["-a", "-e", "relax"], ldif),
    /** The wrong binds that the directory itself has counted. */
    failures: (uid) => client("ldapsearch", ["-LLL", "-b", dnOf(uid), "pwdFailureTime"]).split("pwdFailureTime:").length - 1,
    settings: (more = "", url = slapd.urls.ldaps) => `[directory]\nurl = "${url}"\nca_file = "${tls.authority}"\nbase = "ou=people,${SUFFIX}"
      bind_dn = "cn=postern,${SUFFIX}"\nbind_password = "its own secret"\n${more}\n`,
    async start() {
      child = spawn("slapd", ["-d", "0", "-f", join(folder, "slapd.conf"), "-h", `ldap://127.0.0.1:${plain} ldaps://127.0.0.1:${secure}`], { env, stdio: "ignore" });
      await eventually("slapd to answer", () => Promise.resolve().then(() => client("ldapwhoami", [])).catch(() => false));
    },
    signal: (name) => child.kill(name),
    stop: () => child.kill("SIGKILL") && once(child, "exit"),
  };
  t.after(() => slapd.stop());
  await slapd.start();
  slapd.change(TREE + entries);
  return slapd;
}
