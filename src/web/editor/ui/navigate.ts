import { announce } from "./notices.ts";

/** Goes to the view that a fragment names. The result is announced afterwards, as a change of view clears the last one. */
export function navigate(fragment: string, result: string): void {
  history.pushState(null, "", fragment);
  dispatchEvent(new HashChangeEvent("hashchange"));
  announce(result);
}
