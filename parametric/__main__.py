from parametric.cli import main

main()
