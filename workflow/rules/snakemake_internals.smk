# All that this workflow uses of Snakemake's `workflow` object, which is not a public interface.
# Each use has its reason here. tests/workflow/test_snakemake_internals.py fails if one is renamed.


def overwrite(owner, name, value):
    """A plain assignment would pass in silence once Snakemake had renamed the attribute."""
    getattr(owner, name)
    setattr(owner, name, value)


def rules_folder():
    """As a module, only Snakemake knows where these files are."""
    return Path(str(workflow.current_basedir))


def is_module():
    """Another workflow's config and its names for our rules are its own business."""
    return not workflow.modifier.is_main_snakefile()


def path_modifier():
    """What a module's `prefix` or `replace_prefix` makes of a path. Receipts must follow it."""
    return workflow.modifier.path_modifier.replace_prefix


def is_main_process():
    """A cluster's jobs read the Snakefile too, and must neither repeat notes nor write configs."""
    return workflow.is_main_process


def given_config():
    """The config files, and --config as typed: `config` has lost duplicate keys and read 010 as 8."""
    from snakemake.common import dict_to_key_value_args

    given = workflow.config_settings
    from_python = given.config_args == dict_to_key_value_args(given.config, repr_obj=True)
    settings = [dict(given.config)] if from_python and given.config else given.config_args
    return list(map(Path, given.configfiles)), settings


def pass_on_config(path):
    """Give a cluster's jobs this one file, since Snakemake would quote --config wrongly."""
    overwrite(workflow.config_settings, "configfiles", [path])
    overwrite(workflow.config_settings, "config_args", [])


def force(files):
    """Rerun the job that makes these files. No public means does so whatever their dates."""
    workflow.dag.forcefiles.update(files)


def compare_inputs_by_content():
    """Or a new date on a shard of over 1 MB would rerun all that follows from it.

    The limit is the whole build's, so a module must leave it alone.
    """
    overwrite(workflow.dag, "max_checksum_file_size", 2**62)
    overwrite(workflow.persistence, "max_checksum_file_size", 2**62)


def describe(rule, text):
    """Give --list-target-rules a rule's description. A docstring would have to be literal."""
    overwrite(workflow.get_rule(rule), "docstring", text)


def requested_files():
    """Those that the targets stand for, to say where they are. A check stands for none."""
    files = []
    for target in workflow.dag_settings.targets or [workflow.default_target]:
        if not workflow.is_rule(target):
            files.append(target)
        elif (found := workflow.get_rule(target)).output or not found.log:
            files += found.output or found.input
    return [str(file) for file in files if isinstance(file, str)]


def files_of_job(name, wildcards):
    """A job's inputs and outputs. An input function is told only its wildcards."""
    ours, values = getattr(rules, name).rule, dict(wildcards.items())
    return [list(map(str, each(values)[0])) for each in (ours.expand_input, ours.expand_output)]


def uses_conda():
    """Jobs then need the Python of their environment, and otherwise Snakemake's own."""
    return any(method.name == "CONDA" for method in workflow.deployment_settings.deployment_method)


def uses_remote_storage():
    """To refuse it: our jobs and receipts read and write plain paths."""
    return workflow.storage_settings.default_storage_provider is not None
