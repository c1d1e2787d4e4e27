import { answer } from "../../state/answers.js";
import { allStations, files } from "../../state/inputs.js";
import { saveOutput, savingIssues } from "../../state/saving.js";
import { waitingText } from "../../state/status.js";
import { Problems } from "../parts/problems.js";
import { Step } from "../parts/step.js";
import { Commands } from "./commands.js";

const DOWNLOADS = [
  { output: "report", ending: "report.html", label: "Report", what: "One web page, to forward or print" },
  { output: "workbook", ending: "plan.xlsx", label: "Plan as a workbook", what: "Summary, duties and moves" },
  { output: "csv", ending: "plan.csv", label: "Plan as CSV", what: "A row for each container and visit" },
  { output: "load", ending: "load.csv", label: "Load as CSV", what: "The containers in use over time" },
  { output: "schedule", ending: "schedule.json", label: "Schedule as JSON", what: "Open it here to take up the work" },
] as const;

const NETWORK_DOWNLOADS = [
  DOWNLOADS[0],
  { ...DOWNLOADS[1], what: "Empties, stations and rotations" },
  {
    output: "empties",
    ending: "plan-empties.csv",
    label: "Empties as CSV",
    what: "Which go on which flight or transfer",
  },
  { ...DOWNLOADS[2], what: "A row for each container and stop" },
  { output: "plan", ending: "plan.json", label: "Plan as JSON", what: "For a program, or to verify" },
  { ...DOWNLOADS[4], ending: "network.json", label: "Network as JSON" },
] as const;

export function TakeStep() {
  const shown = waitingText.value ? undefined : answer.value;
  const stem = files.value[0]?.name.replace(/(-schedule|-network)?\.[^.]*$/, "");
  return (
    <Step id="take" aside={!shown && <p class="hint">Ready once there is an answer.</p>}>
      <div class="downloads">
        {(allStations.value ? NETWORK_DOWNLOADS : DOWNLOADS).map(({ output, ending, label, what }) => (
          <button
            key={output}
            type="button"
            disabled={ending.startsWith("plan") ? !shown?.totals : !shown}
            onClick={() => saveOutput(output, `${stem}-${ending}`)}
          >
            <strong>{label}</strong> <span>{what}</span>
          </button>
        ))}
      </div>
      {shown && savingIssues.value && <Problems issues={savingIssues.value} />}
      {shown && <Commands />}
    </Step>
  );
}
