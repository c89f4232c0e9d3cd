import { html } from "lit-html";
import { type Api, hasStatus, messageOf } from "../api/client.ts";
import type { Key } from "../api/types.ts";
import { redraw, submitting } from "../ui/draw.ts";
import { errorNote } from "../ui/notices.ts";

export class SignInView {
  #error = "";

  constructor(
    readonly api: Api,
    readonly onSignedIn: (key: Key) => void,
  ) {}

  ask(reason: string): void {
    this.#error = reason;
    this.api.credentials.secret = "";
    redraw(() => {
      const input = document.querySelector<HTMLInputElement>("#key");
      input?.focus();
      input?.select();
    });
  }

  // The field has no name, so that no submission could ever put the key in a URL.
  render() {
    return html`<form class="card" @submit=${submitting(() => this.#signIn())}>
      <img src="assets/editor/icon.svg" alt="" width="40" height="40">
      <h1>Edit your navigation</h1>
      <div class="field">
        <label for="key">API key</label>
        <input id="key" type="password" autocomplete="off" required aria-describedby="key-hint">
        <p id="key-hint" class="hint">
          An editor or admin key. The service says at its start where the first admin key is.
          This page forgets the key when you reload or close it.
        </p>
      </div>
      ${errorNote(this.#error)}
      <button class="primary">Sign in</button>
    </form>`;
  }

  async #signIn(): Promise<void> {
    const secret = document.querySelector<HTMLInputElement>("#key")?.value.trim() ?? "";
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
        this.onSignedIn(key);
      }
    } catch (error) {
      this.ask(hasStatus(error, 401) ? "That key is unknown or revoked." : messageOf(error));
    }
  }
}
