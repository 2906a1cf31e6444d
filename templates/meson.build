# Each file becomes a constant in "templates.hpp": `help.txt` is `ilo2cpp::templates::help_txt`.
embedded_templates = files(
  '../docs/language.md',
  'annotate.html',
  'explanations.txt',
  'gdb_printers.py',
  'help-ai.txt',
)

templates_dep = declare_dependency(
  sources: custom_target(
    input: embedded_templates,
    output: 'templates.hpp',
    command: [find_program('../scripts/embed.py'), '@OUTPUT@', embedded_templates],
  ),
  include_directories: include_directories('.'),
)

subdir('package')
