import { html } from "lit-html";
import type { Api } from "../api/client.ts";
import { hasStatus, messageOf } from "../api/errors.ts";
import type { Key } from "../api/types.ts";
import { redraw, submitting } from "../ui/draw.ts";
import { errorNote, loadingNote } from "../ui/notices.ts";

export class SignInView {
  #error = "";
  #isResuming = false;

  constructor(
    readonly api: Api,
    readonly onSignedIn: (key: Key) => void,
  ) {}

  /** Signs in with the key that the tab has kept, if it has one. */
  async resume(): Promise<void> {
    const { secret } = this.api.credentials;
    if (!secret) {
      this.ask("");
      return;
    }

    this.#isResuming = true;
    await this.#signIn(secret);
    this.#isResuming = false;
    redraw();
  }

  ask(reason: string): void {
    this.api.credentials.forget();
    this.#show(reason);
  }

  #show(error: string): void {
    this.#error = error;
    this.#isResuming = false;
    redraw(() => {
      const input = document.querySelector<HTMLInputElement>("#key");
      input?.focus();
      input?.select();
    });
  }

  // The field has no name, so that no submission could ever put the key in a URL.
  render() {
    if (this.#isResuming) {
      return loadingNote();
    }

    const typed = () => document.querySelector<HTMLInputElement>("#key")?.value.trim() ?? "";
    return html`<form class="card" @submit=${submitting(() => this.#signIn(typed()))}>
      <img src="assets/editor/icon.svg" alt="" width="40" height="40">
      <h1>Edit your navigation</h1>
      <div class="field">
        <label for="key">API key</label>
        <input id="key" type="password" autocomplete="off" required aria-describedby="key-hint">
        <p id="key-hint" class="hint">
          An editor or admin key. The service says at its start where the first admin key is.
          This tab keeps the key until you close it or sign out.
        </p>
      </div>
      ${errorNote(this.#error)}
      <button class="primary">Sign in</button>
    </form>`;
  }

  async #signIn(secret: string): Promise<void> {
    if (!/^[ -~]+$/.test(secret)) {
      this.ask("That is not a key. Check that you copied the key and nothing else.");
      return;
    }

    try {
      this.api.credentials.secret = secret;
      const key = await this.api.get<Key>("/keys/current");
      if (key.role === "reader") {
        this.ask("That is a reader key, which cannot edit. Ask an admin for an editor key.");
      } else {
        this.api.credentials.keep();
        this.onSignedIn(key);
      }
    } catch (error) {
      if (hasStatus(error, 401)) {
        this.ask("That key is unknown or revoked.");
      } else {
        // A kept key stays for the next reload, as nothing speaks against it.
        this.#show(messageOf(error));
      }
    }
  }
}
