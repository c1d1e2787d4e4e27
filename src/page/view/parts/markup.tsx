/** Shows markup from src/report, whose `html` tag has escaped all users' text. Nothing else may be given to it. */
export function Markup({ html }: { readonly html: string }) {
  return <div class="report" dangerouslySetInnerHTML={{ __html: html }} />;
}
