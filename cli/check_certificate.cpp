#include "cli/check_certificate.hpp"

#include "cli/subjects.hpp"
#include "cli/terminal.hpp"
#include "fuzz/campaign/summary_file.hpp"
#include "fuzz/certify/certify.hpp"
#include "fuzz/certify/check.hpp"
#include "fuzz/certify/subject.hpp"
#include "oracle/run/child.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {
namespace {

using fuzz::Definition;

/// The settings by which a certificate was made. Its subjects must be in the flags, or built in:
/// no command is run on a file's word.
fuzz::RunSettings settings_of(const fuzz::Summary& certificate, RunFlags flags) {
  const Definition& made = certificate.definition;
  flags.shard.reset();
  flags.cases = {made.without, made.is_plain};
  if (certificate.has_subject()) {
    flags = with_subjects(flags, made.subjects);
  } else if (flags.tools.count() > 0) {
    throw UsageError("this certificate has no subject, and its oracles are no part of its digest");
  }
  fuzz::RunSettings settings = flags.settings(made.language);
  if (certificate.has_subject()) make_subjects(settings);
  Definition& definition = settings.definition;
  std::tie(definition.kind, definition.seed, definition.cases, definition.exhaustive_cases) =
      std::tie(made.kind, made.seed, made.cases, made.exhaustive_cases);
  settings.shard = certificate.shard;
  return settings;
}

/// What may keep the digests from matching.
void note_other_versions(const fuzz::Summary& certificate, const fuzz::RunSettings& settings) {
  if (certificate.definition.commit != settings.definition.commit) {
    write_output(
        formatted("It was made by commit {}, and this is {}, which may generate other cases.\n",
                  certificate.definition.commit, settings.definition.commit));
  }
  for (const oracle::Tool& tool : settings.tools) {
    const auto row = std::ranges::find(certificate.tools, tool.name, &fuzz::ToolRow::name);
    if (row != certificate.tools.end() && row->version != tool.version)
      write_output(
          formatted("It is of {} ({}), and this is {}.\n", tool.name, row->version, tool.version));
  }
  flush_output();
}

}  // namespace

Exit check_certificate(const std::string& file, const RunFlags& flags) {
  const fuzz::Summary certificate = fuzz::load_summary(file);
  const fuzz::Shard slices = flags.shard ? shard_from(*flags.shard) : fuzz::Shard{};
  require_repeatable(certificate, slices);
  fuzz::RunSettings settings = settings_of(certificate, flags);
  settings.slices = slices;
  note_other_versions(certificate, settings);

  const oracle::Scratch scratch;
  const fuzz::OutFolder out(flags.out.value_or(scratch.path().string()));
  const fuzz::Summary again = with_progress(settings, out, [&] {
    return certificate.has_subject() ? fuzz::certify_subjects(settings) : fuzz::certify(settings);
  });
  if (again.interrupted) throw oracle::Interrupted();
  const std::vector<std::string> differences = differences_between(certificate, again, slices);
  const bool has_compared = again.digest != fuzz::Digest{};
  if (differences.empty() && !has_compared) {
    write_output("This shard has none of the certificate's cases, so nothing was checked.\n");
    return Exit::out_of_reach;
  }
  write_output(formatted("{}{}: {}.\n",
                         differences.empty()
                             ? painted("The digests match", Colour::green)
                             : painted("The certificate does not match", Colour::red),
                         flags.shard ? " in shard " + *flags.shard : "", digest_of(again, slices)));
  for (const std::string& difference : differences) write_output(formatted("  {}\n", difference));
  return differences.empty() ? Exit::success : Exit::negative;
}

}  // namespace snapcheck::cli
