; For Inno Setup 6.3 or later. installer/build.py defines Version and Application.
#define Program "{app}\frlp-desktop.exe"

[Setup]
AppId=frlp-desktop
AppName=FRLP Desktop
AppVersion={#Version}
DefaultDirName={autopf}\FRLP Desktop
DisableProgramGroupPage=yes
PrivilegesRequired=lowest
PrivilegesRequiredOverridesAllowed=dialog
ArchitecturesAllowed=x64compatible
ArchitecturesInstallIn64BitMode=x64compatible
ChangesAssociations=yes
UninstallDisplayIcon={#Program}
SolidCompression=yes

[InstallDelete]
Type: filesandordirs; Name: "{app}\_internal"

[Files]
Source: "{#Application}\*"; DestDir: "{app}"; Flags: recursesubdirs ignoreversion

[Icons]
Name: "{autoprograms}\FRLP Desktop"; Filename: "{#Program}"

; Windows goes by the last suffix alone, so this joins "Open with" for JSON without claiming it.
[Registry]
Root: HKA; Subkey: "Software\Classes\.json\OpenWithProgids"; ValueType: string; ValueName: "FRLP.Network"; ValueData: ""; Flags: uninsdeletevalue
Root: HKA; Subkey: "Software\Classes\FRLP.Network"; ValueType: string; ValueData: "FRLP network"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\FRLP.Network\shell\open\command"; ValueType: string; ValueData: """{#Program}"" ""%1"""

[Run]
Filename: "{#Program}"; Description: "Open FRLP Desktop"; Flags: postinstall nowait skipifsilent
