//! What the audit trail records. These names are part of the interface.

super::named_enum! {
    enum Event {
        LoginSucceeded = "login.succeeded",
        LoginFailed = "login.failed",
        Logout = "logout",
        LaneClosed = "lane.closed",
        BrowserForgotten = "browser.forgotten",
        SignUpRequested = "signup.requested",
        SignUpCompleted = "signup.completed",
        SignUpCancelled = "signup.cancelled",
        UnlockRequested = "unlock.requested",
        UnlockConfirmed = "unlock.confirmed",
        ResetRequested = "password.reset_requested",
        PasswordReset = "password.reset",
        PasswordChanged = "password.changed",
        PasswordMutated = "password.mutated",
        UsernameRequested = "username.requested",
        QuestionSet = "question.set",
        AddressBanned = "address.banned",
        AddressReleased = "address.released",
        HoneypotUsed = "honeypot.used",
        AccountErased = "account.erased",
        AccountCreated = "account.created",
        AccountUnlocked = "account.unlocked",
        AccountDisabled = "account.disabled",
        AccountEnabled = "account.enabled",
    }
}
