const host = /^(?:[\p{L}\d-]+\.)+(\p{L}{2,})(?::\d+)?(?:[/?#]|$)/u;
const mailAddress = /^[^\s@/:]+@[^\s@/]+\.\p{L}{2,}$/u;

/** Endings that make `name.ending` a file on the site, and not a host. */
const fileEnding =
  /^(s?html?|xhtml|as[hmp]x|asp|axd|cshtml|php|jsp|cfm|cgi|pdf|docx?|xlsx?|txt|xml|json|png|jpe?g|zip)$/i;

/** The URL that was probably meant, if the text is a host name or a mail address without its scheme. */
export function withScheme(typed: string): string | undefined {
  const text = typed.trim();
  if (mailAddress.test(text)) {
    return `mailto:${text}`;
  }

  const ending = host.exec(text)?.[1];
  return ending && !fileEnding.test(ending) ? `https://${text}` : undefined;
}
