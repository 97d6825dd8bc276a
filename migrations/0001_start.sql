-- One text serves SQLite and PostgreSQL. ROW_NUMBER_KEY stands for each one's self-numbering primary key, and
-- BYTEWISE_TEXT for text that sorts by its bytes, so that a range finds a prefix.
-- Times are milliseconds since 1970. Hashes of tokens are hexadecimal SHA-256.

CREATE TABLE accounts (
    id TEXT PRIMARY KEY,
    email BYTEWISE_TEXT NOT NULL UNIQUE,
    username TEXT,
    username_key BYTEWISE_TEXT UNIQUE,
    name TEXT,
    roles TEXT NOT NULL,
    is_admin BIGINT NOT NULL,
    status TEXT NOT NULL,
    password_hash TEXT,
    password_set_at BIGINT NOT NULL,
    question TEXT,
    totp TEXT,
    has_passkey BIGINT NOT NULL,
    deleted_at BIGINT,
    website TEXT,
    newsletter BIGINT NOT NULL,
    language TEXT,
    browser_language TEXT,
    registration TEXT,
    created_at BIGINT NOT NULL
);
CREATE INDEX accounts_admins ON accounts (status) WHERE is_admin = 1;
CREATE INDEX accounts_unconfirmed ON accounts (created_at) WHERE status = 'unconfirmed';

CREATE INDEX accounts_honeypots ON accounts (email) WHERE status = 'honeypot';

CREATE INDEX accounts_deleted ON accounts (deleted_at) WHERE deleted_at IS NOT NULL;

CREATE TABLE passkeys (
    id TEXT PRIMARY KEY,
    account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
    credential_id TEXT NOT NULL UNIQUE,
    credential TEXT NOT NULL,
    name TEXT NOT NULL,
    needs_password BIGINT NOT NULL,
    created_at BIGINT NOT NULL,
    used_at BIGINT NOT NULL
);
CREATE INDEX passkeys_by_account ON passkeys (account_id);

CREATE TABLE recovery_codes (
    account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
    hash TEXT NOT NULL,
    PRIMARY KEY (account_id, hash)
);

CREATE TABLE old_passwords (
    id ROW_NUMBER_KEY,
    account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
    hash TEXT NOT NULL,
    was_mutated BIGINT NOT NULL
);
CREATE INDEX old_passwords_by_account ON old_passwords (account_id);

CREATE TABLE browsers (
    id TEXT PRIMARY KEY,
    token_hash TEXT NOT NULL UNIQUE,
    account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
    address TEXT,
    user_agent TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    used_at BIGINT NOT NULL
);
CREATE INDEX browsers_by_account ON browsers (account_id);
CREATE INDEX browsers_by_use ON browsers (used_at);

CREATE TABLE sessions (
    id TEXT PRIMARY KEY,
    token_hash TEXT NOT NULL UNIQUE,
    account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
    browser_id TEXT,
    address TEXT,
    user_agent TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    seen_at BIGINT NOT NULL,
    authenticated_at BIGINT NOT NULL,
    second_factor BIGINT NOT NULL,
    remembered BIGINT NOT NULL,
    expires_at BIGINT NOT NULL
);
CREATE INDEX sessions_by_account ON sessions (account_id);
CREATE INDEX sessions_by_expiry ON sessions (expires_at);

CREATE TABLE links (
    token_hash TEXT PRIMARY KEY,
    purpose TEXT NOT NULL,
    account_id TEXT REFERENCES accounts ON DELETE CASCADE,
    payload TEXT NOT NULL,
    expires_at BIGINT NOT NULL
);
CREATE INDEX links_by_account ON links (account_id);
CREATE INDEX links_by_expiry ON links (expires_at);

-- Lanes and quotas, each as JSON under a key such as "strangers:<account>".
CREATE TABLE counts (
    key TEXT PRIMARY KEY,
    state TEXT NOT NULL,
    closed_until BIGINT,
    expires_at BIGINT NOT NULL
);
CREATE INDEX counts_by_expiry ON counts (expires_at);
CREATE INDEX counts_closed ON counts (closed_until) WHERE closed_until IS NOT NULL;

CREATE TABLE outbox (
    id TEXT PRIMARY KEY,
    recipient TEXT NOT NULL,
    kind TEXT NOT NULL,
    sealed TEXT NOT NULL,
    attempts BIGINT NOT NULL,
    last_error TEXT,
    created_at BIGINT NOT NULL,
    due_at BIGINT NOT NULL
);
CREATE INDEX outbox_by_due ON outbox (due_at);

CREATE TABLE audit (
    id ROW_NUMBER_KEY,
    at BIGINT NOT NULL,
    event TEXT NOT NULL,
    account_id TEXT,
    address TEXT,
    reason TEXT,
    actor TEXT,
    network TEXT,
    country TEXT,
    -- A keyed hash of what was typed as an unknown name.
    name_tag TEXT,
    -- More than one where a flood of refusals is folded into one row, which fold_key then names.
    count BIGINT NOT NULL,
    fold_key TEXT
);
CREATE UNIQUE INDEX audit_folds ON audit (fold_key) WHERE fold_key IS NOT NULL;
CREATE INDEX audit_by_event ON audit (event, at);
CREATE INDEX audit_by_network ON audit (network, at);
CREATE INDEX audit_by_time ON audit (at);
CREATE INDEX audit_by_account ON audit (account_id, at);

-- A row outlives its ban for a while, so that the next one can be longer.
CREATE TABLE bans (
    network TEXT PRIMARY KEY,
    reason TEXT NOT NULL,
    by_operator BIGINT NOT NULL,
    created_at BIGINT NOT NULL,
    ends_at BIGINT NOT NULL
);
CREATE INDEX bans_by_end ON bans (ends_at);

CREATE TABLE alerts (
    id TEXT PRIMARY KEY,
    kind TEXT NOT NULL,
    subject TEXT NOT NULL,
    count BIGINT NOT NULL,
    created_at BIGINT NOT NULL
);
CREATE INDEX alerts_by_time ON alerts (created_at);

-- Sign-ins by the hour, for the console's charts.
CREATE TABLE tallies (
    hour BIGINT PRIMARY KEY,
    succeeded BIGINT NOT NULL,
    failed BIGINT NOT NULL
);

CREATE TABLE api_tokens (
    id TEXT PRIMARY KEY,
    token_hash TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    -- The administrator who made it, unless the command line did.
    account_id TEXT REFERENCES accounts ON DELETE CASCADE,
    created_at BIGINT NOT NULL
);

CREATE TABLE oidc_clients (
    id TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    -- Null for a public client.
    sealed_secret_hash TEXT,
    redirect_uris TEXT NOT NULL,
    logout_uris TEXT NOT NULL,
    first_party BIGINT NOT NULL,
    algorithm TEXT NOT NULL
);

CREATE TABLE oidc_consents (
    account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
    client_id TEXT NOT NULL REFERENCES oidc_clients ON DELETE CASCADE,
    scope TEXT NOT NULL,
    PRIMARY KEY (account_id, client_id)
);

-- One authorisation, with all the tokens that descend from it.
CREATE TABLE oidc_grants (
    id TEXT PRIMARY KEY,
    account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
    client_id TEXT NOT NULL REFERENCES oidc_clients ON DELETE CASCADE,
    device TEXT NOT NULL,
    is_offline BIGINT NOT NULL,
    terms TEXT NOT NULL,
    expires_at BIGINT NOT NULL
);
CREATE INDEX oidc_grants_by_account ON oidc_grants (account_id);
CREATE INDEX oidc_grants_by_expiry ON oidc_grants (expires_at);

CREATE TABLE oidc_tokens (
    token_hash TEXT PRIMARY KEY,
    grant_id TEXT NOT NULL REFERENCES oidc_grants ON DELETE CASCADE,
    kind TEXT NOT NULL,
    scope TEXT NOT NULL,
    is_spent BIGINT NOT NULL,
    created_at BIGINT NOT NULL,
    expires_at BIGINT NOT NULL
);
CREATE INDEX oidc_tokens_by_grant ON oidc_tokens (grant_id);
CREATE INDEX oidc_tokens_by_expiry ON oidc_tokens (expires_at);

CREATE TABLE signing_keys (
    id TEXT PRIMARY KEY,
    algorithm TEXT NOT NULL,
    sealed TEXT NOT NULL,
    public_jwk TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    retired_at BIGINT
);

-- Accounts whose cached sessions every node must drop, numbered in commit order from change_counter.
CREATE TABLE changes (
    number BIGINT PRIMARY KEY,
    account_id TEXT NOT NULL
);
CREATE TABLE change_counter (latest BIGINT NOT NULL);
INSERT INTO change_counter (latest) VALUES (0);

CREATE TABLE facts (
    name TEXT PRIMARY KEY,
    value TEXT NOT NULL
);
