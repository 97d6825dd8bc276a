# Each mail's value is its subject. An empty line starts a paragraph.
# English mails stay in ASCII, so that their links can be copied straight out of an .eml file.

mail-code = Or paste this code into the page that asks for it:

mail-sign-up = Finish creating your { $site } account
    .body = Welcome. Confirm that { $email } is yours by opening the link below.
    .action = Finish signing up
    .note = The link works once, for { $minutes } minutes. If you did not ask for an account, ignore this email or cancel the sign-up.
    .second = This wasn't me

mail-already-signed-up = You already have a { $site } account
    .body = Someone tried to sign up with { $email }, but this address already has an account. Nothing has changed.
    .action = Sign in
    .note = If it was not you, you can ignore this email.
    .second = Forgot your password? Reset it

mail-reset = Reset your { $site } password
    .body = Someone asked to reset the password for { $email }.
    .action = Choose a new password
    .note = The link works once, for { $minutes } minutes. If you did not ask for it, ignore this email: your password stays as it is.

mail-unlock = Your { $site } unlock link
    .body = Open this link in the browser where you want to sign in as { $email }. That browser can then sign in even while strangers are locked out.
    .action = Unlock my browser
    .note = The link works once, for { $minutes } minutes. If you did not ask for it, ignore this email, and do not pass it on.

mail-lane-closed = Your { $site } account is locked to new browsers
    .body =
        After { $failures } wrong passwords, { $email } is locked to new browsers until { $until }.

        You can still sign in on any browser you have used before. For a new one, open the link below in it. The last attempt:
    .action = Unlock my browser
    .note = The link works once, for { $minutes } minutes. If the attempts were not yours, there is nothing you must do: they failed.

mail-lane-closed-for-good = Your { $site } account is locked to new browsers
    .body =
        After { $failures } wrong passwords, { $email } is locked to new browsers until its password changes.

        You can still sign in on any browser you have used before. For a new one, open the link below in it. The last attempt:
    .action = Unlock my browser
    .note = The link works once, for { $minutes } minutes. A new password ends the lock.
    .second = Reset my password

mail-password-changed = Your { $site } password was changed
    .body = The password for { $email } was changed. If that was you, there is nothing to do. If not, reset it now.
    .action = Reset my password
