const names = new Intl.DisplayNames("en", { type: "language", languageDisplay: "standard" });

/** Such as "German (Switzerland)". */
export function languageName(tag: string | null | undefined): string {
  try {
    return names.of(tag ?? "") ?? "";
  } catch {
    // A tag that is still being typed.
    return tag ?? "";
  }
}
